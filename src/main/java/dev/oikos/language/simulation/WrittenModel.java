package dev.oikos.language.simulation;

import dev.oikos.language.equations.Deciders;
import dev.oikos.language.equations.Equations;
import dev.oikos.language.equations.Rule;
import dev.oikos.language.syntax.ModelText;
import dev.oikos.language.syntax.Source;
import dev.oikos.language.syntax.Statement;
import dev.oikos.model.AgentModel;
import dev.oikos.model.Agents;
import dev.oikos.model.Event;
import dev.oikos.model.Market;
import dev.oikos.model.Plugins;
import dev.oikos.model.Schema;
import dev.oikos.model.links.Links;
import dev.oikos.model.links.TypeRanges;
import dev.oikos.util.io.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A model that a user has written, with all that its scenario says of it. It holds the text itself,
 * so a node that is sent this needs no file.
 *
 * @param marketSeed that of the market's own draws, which a repeat of a run may keep
 * @param types kind by kind, beginning with the kind that has links
 * @param links null if nobody has neighbours
 */
public record WrittenModel(
    long seed,
    long marketSeed,
    Source source,
    List<Setting> parameters,
    List<AgentType> types,
    List<Event> events,
    @Nullable Links links,
    Options options)
    implements AgentModel {
  /**
   * How it is simulated.
   *
   * @param burnIn from this period on, every market must clear
   * @param balanced whether draws are balanced among agents who share their chances
   * @param panel how many agents of each kind are followed
   */
  public record Options(long burnIn, boolean balanced, int panel) {}

  /** Checks a model's equations with the rules of some types. */
  public static Equations equations(ModelText text, List<AgentType> types) {
    Set<String> withoutRule = new HashSet<>();
    Set<String> unmade = new HashSet<>();
    for (ModelText.Agents kind : text.kinds()) {
      for (String choice : kind.names(Statement.Choice.class)) {
        for (AgentType type : types) {
          if (type.kind().equals(kind.name()) && type.rule(choice).isEmpty()) {
            withoutRule.add(kind.name() + "." + choice);
            if (type.chooser() == null) {
              unmade.add(kind.name() + "." + choice);
            }
          }
        }
      }
    }
    List<Rule> rules = types.stream().flatMap(type -> type.rules().stream()).distinct().toList();
    return new Equations(text, new Deciders(rules, withoutRule, unmade));
  }

  /** Reads its text, which takes some milliseconds. */
  public Program program() {
    return new Program(this, equations(ModelText.of(source), types));
  }

  @Override
  public Schema schema() {
    return program().schema();
  }

  @Override
  public Market market() {
    return new ModelMarket(program());
  }

  @Override
  public Agents.Factory agents(Plugins plugins) {
    return program().agents(plugins);
  }

  /** The file, and then the parameters and the rules that the scenario gives. */
  @Override
  public String text() {
    StringBuilder text = new StringBuilder(source.text().strip()).append("\n\n# In this run:");
    parameters.forEach(each -> text.append("\n#   ").append(line(each)));
    for (AgentType type : types) {
      List<String> own = new ArrayList<>(List.of(TextFormat.count(type.members(), "agent")));
      type.parameters().forEach(each -> own.add(line(each)));
      type.rules()
          .forEach(
              each -> own.add(each.choice() + " = " + each.text().text().replaceAll("\\s+", " ")));
      Optional.ofNullable(type.chooser()).ifPresent(each -> own.add("the plug-in " + each.kind()));
      text.append("\n#   ").append(type.name()).append(": ").append(String.join("; ", own));
    }
    return text.toString();
  }

  private static String line(Setting setting) {
    return setting.parameter() + " = " + TextFormat.exact(setting.value());
  }

  /** How many members each type has. */
  public int[] members() {
    return types.stream().mapToInt(AgentType::members).toArray();
  }

  /** How many of its first types are of the first one's kind, which has any links. */
  int linkedTypes() {
    return (int) types.stream().filter(type -> type.kind().equals(types.get(0).kind())).count();
  }

  public WrittenModel withSeeds(long ofAgents, long ofMarket) {
    return new WrittenModel(ofAgents, ofMarket, source, parameters, types, events, links, options);
  }

  public WrittenModel withTypes(List<AgentType> others) {
    return new WrittenModel(seed, marketSeed, source, parameters, others, events, links, options);
  }

  /**
   * A copy with a share of each type's members and no panel, whose sums are scaled to the whole.
   */
  public WrittenModel smaller(double share) {
    List<AgentType> fewer =
        types.stream()
            .map(type -> type.withMembers((int) Math.ceil(share * type.members())))
            .toList();
    Function<WrittenModel, TypeRanges> linked =
        model -> TypeRanges.of(Arrays.copyOf(model.members(), linkedTypes()));
    Links resized =
        links == null ? null : links.resized(linked.apply(this), linked.apply(withTypes(fewer)));
    Options unfollowed = new Options(options.burnIn, options.balanced, 0);
    return new WrittenModel(
        seed, marketSeed, source, parameters, fewer, events, resized, unfollowed);
  }
}
