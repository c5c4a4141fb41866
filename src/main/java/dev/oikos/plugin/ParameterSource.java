package dev.oikos.plugin;

import dev.oikos.behaviour.Parameters;
import java.util.List;

/**
 * Gives a plug-in its parameters. Whatever it asks for, from Java or from Python, comes down to one
 * {@link #answer}.
 */
public interface ParameterSource extends Parameters {
  /** The method of {@link Parameters} by which a parameter is asked for. */
  enum Method {
    NUMBER,
    COUNT,
    FLAG,
    CHOICE,
    CHOICES,
    FILE
  }

  /** What a plug-in asks for. A flag is the number 0 or 1. */
  record Question(
      Method method,
      String key,
      double fallback,
      double least,
      double most,
      List<String> options,
      String description) {}

  /** One parameter's value, in whichever component suits its type. */
  record Argument(String key, double number, List<String> words, byte[] file) {
    public static Argument of(String key, double number) {
      return new Argument(key, number, List.of(), new byte[0]);
    }

    public static Argument of(String key, List<String> words) {
      return new Argument(key, 0, words, new byte[0]);
    }
  }

  Argument answer(Question asked);

  @Override
  default double number(String key, double fallback, double least, double most, String text) {
    return answer(new Question(Method.NUMBER, key, fallback, least, most, List.of(), text)).number;
  }

  @Override
  default int count(String key, int fallback, int least, int most, String text) {
    return (int)
        answer(new Question(Method.COUNT, key, fallback, least, most, List.of(), text)).number;
  }

  @Override
  default boolean flag(String key, boolean fallback, String text) {
    return answer(new Question(Method.FLAG, key, fallback ? 1 : 0, 0, 1, List.of(), text)).number
        != 0;
  }

  @Override
  default String choice(String key, List<String> options, String text) {
    return answer(new Question(Method.CHOICE, key, 0, 0, 0, options, text)).words.get(0);
  }

  @Override
  default List<String> choices(String key, List<String> options, String text) {
    return answer(new Question(Method.CHOICES, key, 0, 0, 0, options, text)).words;
  }

  @Override
  default byte[] file(String key, String text) {
    return answer(new Question(Method.FILE, key, 0, 0, 0, List.of(), text)).file.clone();
  }
}
