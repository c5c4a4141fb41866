package dev.oikos.input.scenario;

import dev.oikos.input.survey.CleanTable;
import dev.oikos.util.io.TextFormat;

/** What a column of a population file may give. The numeric ones come first. */
enum SurveyColumn {
  WEIGHT,
  INITIAL_CAPITAL,
  CAPITAL_PRODUCTIVITY,
  LABOUR_PRODUCTIVITY,
  PRODUCTIVITY_SHOCK,
  AGE,
  TYPE,
  ID;

  String key() {
    return TextFormat.keyword(this);
  }

  boolean isPay() {
    return this == LABOUR_PRODUCTIVITY || this == PRODUCTIVITY_SHOCK;
  }

  boolean isNumber() {
    return this != TYPE && this != ID;
  }

  CleanTable.Kind kind() {
    return isNumber()
        ? CleanTable.Kind.NUMBER
        : this == ID ? CleanTable.Kind.ID : CleanTable.Kind.LABEL;
  }
}
