package dev.oikos.input.scenario;

import dev.oikos.input.survey.CleanTable;
import java.util.List;

/**
 * What a column of a survey may give.
 *
 * @param signed whether a negative value can be kept, as a debt can
 */
record SurveyColumn(String key, CleanTable.Kind kind, boolean signed) {
  static final SurveyColumn WEIGHT = amount("weight");
  static final SurveyColumn INITIAL_CAPITAL = state("initial-capital");
  static final SurveyColumn CAPITAL_PRODUCTIVITY = amount("capital-productivity");
  static final SurveyColumn LABOUR_PRODUCTIVITY = amount("labour-productivity");
  static final SurveyColumn PRODUCTIVITY_SHOCK = amount("productivity-shock");
  static final SurveyColumn AGE = amount("age");
  static final SurveyColumn TYPE = new SurveyColumn("type", CleanTable.Kind.LABEL, false);
  static final SurveyColumn ID = new SurveyColumn("id", CleanTable.Kind.ID, false);

  /** Those of the built-in economy. The numeric ones come first. */
  static final List<SurveyColumn> OF_HOUSEHOLDS =
      List.of(
          WEIGHT,
          INITIAL_CAPITAL,
          CAPITAL_PRODUCTIVITY,
          LABOUR_PRODUCTIVITY,
          PRODUCTIVITY_SHOCK,
          AGE,
          TYPE,
          ID);

  private static SurveyColumn amount(String key) {
    return new SurveyColumn(key, CleanTable.Kind.NUMBER, false);
  }

  static SurveyColumn state(String key) {
    return new SurveyColumn(key, CleanTable.Kind.NUMBER, true);
  }

  boolean isPay() {
    return equals(LABOUR_PRODUCTIVITY) || equals(PRODUCTIVITY_SHOCK);
  }

  boolean isNumber() {
    return kind == CleanTable.Kind.NUMBER;
  }
}
