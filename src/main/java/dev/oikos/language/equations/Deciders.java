package dev.oikos.language.equations;

import java.util.List;
import java.util.Set;

/**
 * Who makes a model's choices, over all types. A choice goes by its kind, a dot and its name.
 *
 * @param withoutRule the choices for which some type has no rule
 * @param unmade those for which some type has no plug-in either
 */
public record Deciders(List<Rule> rules, Set<String> withoutRule, Set<String> unmade) {}
