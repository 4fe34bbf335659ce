package dev.ripen.cli.internal.command;

import dev.ripen.analysis.internal.experiment.EngineKind;
import dev.ripen.analysis.internal.tune.CapacityDimension;
import dev.ripen.cli.internal.report.CapacityText;
import dev.ripen.cli.internal.report.ProgressBar;
import dev.ripen.scenario.internal.config.ConfigNode;
import dev.ripen.scenario.internal.json.CapacityJson;
import dev.ripen.scenario.internal.parse.ParseContext;
import dev.ripen.scenario.internal.run.CapacityStudy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ripen capacity}. */
@Command(
        description = "Find the fewest servers that meet targets, at a fixed rate of arrivals.",
        footer = {
            "  ripen capacity examples/open.yaml --traffic +30%% --target 'wait.p95(gold) <= 1ms'",
            "  ripen capacity --trace examples/jobs.csv --policy fcfs proportional --tune --target 'wait.p95(gold) <= 100ms'"
        })
final class CapacityCommand extends Subcommand {
    @Mixin
    private TargetOptions targets = new TargetOptions();

    @Option(
            names = "--policy",
            paramLabel = "P",
            arity = "1..*",
            description = "Compare these policies, each a type or YAML. The default is the scenario's, or fcfs.")
    private List<String> policies = new ArrayList<>();

    @Option(names = "--tune", description = "Tune each policy's coefficients at each number of servers.")
    private boolean tune;

    @Option(
            names = "--vary",
            paramLabel = "WHAT",
            description =
                    "Find the fewest servers, which is the default; the fewest queues, as replicas of the scenario's size; or the least cpu-limit.")
    private String vary = "servers";

    @Mixin
    private QueueOptions queue = new QueueOptions();

    @Mixin
    private CoreOptions cores = new CoreOptions();

    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private ReportOptions reports = new ReportOptions();

    @Override
    public Integer call() {
        CapacityDimension dimension = Flags.value("--vary", vary).choice(CapacityDimension.class);
        Path source = queue.file(targets);
        ConfigNode base = queue.read(
                "capacity",
                tune ? scenario.cluster() ? "slurm" : "proportional" : scenario.usualPolicy(),
                targets.given());
        List<ConfigNode> chosen = scenario.applyUnder(policies, base).stream()
                .map(one -> one.get("policy"))
                .toList();
        ConfigNode root = scenario.apply(base);
        ParseContext context = scenario.context(source == null ? Path.of("") : source);
        FileConflicts files = scenario.declareFiles(new FileConflicts()).inputsOf(root, context);
        reports.declareFiles(source == null ? files : files.input(source, "the scenario"));
        try (ReportOptions report = reports.open()) {
            CapacityStudy study = ProgressBar.during(
                    err(),
                    "capacity",
                    bar -> CapacityStudy.of(
                            root,
                            dimension,
                            chosen,
                            context,
                            targets.goals(null, EngineKind.VIRTUAL),
                            tune,
                            cores.cores()));
            report.report(out(), writer -> CapacityText.print(writer, study), () -> CapacityJson.of(study));
            return study.best().answer() == null ? ExitCode.FAILED : ExitCode.FINE;
        } catch (CancellationException e) {
            err().println("ripen: interrupted before an answer was found");
            return ExitCode.INTERRUPTED;
        }
    }
}
