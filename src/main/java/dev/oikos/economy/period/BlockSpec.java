package dev.oikos.economy.period;

import dev.oikos.economy.Survey;
import org.jspecify.annotations.Nullable;

/**
 * A run of one type's members, which one actor looks after in every economy.
 *
 * @param firstSlot the number, among all learning households of all economies, of its first row
 * @param weight the share of the population that each member stands for
 * @param rows from a population file: values for each member, or for each member in each economy
 */
public record BlockSpec(
    int id,
    int type,
    int firstHousehold,
    int members,
    int firstSlot,
    double weight,
    @Nullable Survey rows) {}
