package dev.ripen.scenario.internal.json;

import dev.ripen.analysis.internal.tune.CapacityPlan;
import dev.ripen.scenario.internal.run.CapacityStudy;
import java.util.stream.Stream;

/** The JSON of a capacity study. Its field names are a contract: add to them, and change none. */
public final class CapacityJson {
    private CapacityJson() {}

    public static Json of(CapacityStudy study) {
        return plan(Json.document().put("answer", study.headline()), study, study.best())
                .put("vary", study.dimension())
                .put("meanUse", study.meanUse())
                .put("limitLines", study.limitLines())
                .put("traffic", study.traffic())
                .put(
                        "policies",
                        study.plans().stream()
                                .map(plan -> plan(new Json(), study, plan))
                                .toList())
                .put("warnings", study.warnings())
                .put(
                        "notes",
                        Stream.concat(study.warnings().stream(), study.notes().stream())
                                .toList())
                .put("scenario", study.scenario().plain());
    }

    private static Json plan(Json json, CapacityStudy study, CapacityPlan plan) {
        CapacityPlan.Count answer = plan.answer();
        return json.put("feasible", answer != null)
                .put("servers", answer == null ? null : answer.servers())
                .put("queues", answer == null ? null : answer.queue().queues())
                .put("cpuLimit", answer == null ? null : answer.cpuLimit())
                .put("policy", ResultJson.policy(plan.policy()))
                .put("method", answer == null ? null : answer.method().key())
                .put("headroom", plan.headroom())
                .put("reason", plan.reason())
                .put(
                        "counts",
                        plan.counts().stream()
                                .map(count -> new Json()
                                        .put("servers", count.servers())
                                        .put("queues", count.queue().queues())
                                        .put("cpuLimit", count.cpuLimit())
                                        .put("throttledShare", study.throttled(count))
                                        .put("load", count.load())
                                        .put("met", count.met())
                                        .put("method", count.method().key())
                                        .put("unsure", count.unsure())
                                        .put("loss", count.loss())
                                        .put("guards", TuningJson.readings(count.guards()))
                                        .put("policy", ResultJson.policy(count.policy()))
                                        .put("targets", TuningJson.readings(count.targets())))
                                .toList());
    }
}
