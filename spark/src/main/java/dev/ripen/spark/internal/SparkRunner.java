package dev.ripen.spark.internal;

import dev.ripen.scenario.internal.config.YamlWriter;
import dev.ripen.scenario.internal.parse.ScenarioFiles;
import dev.ripen.scenario.internal.sweep.ReplicationResult;
import dev.ripen.scenario.internal.sweep.Runner;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Makes each run a Spark task. A run depends on its seed alone, so Spark may repeat the tasks of a lost worker.
 *
 * <p>Spark's scheduler thread queues each task's result once. The calling thread takes them from that queue, and so
 * stores and merges them while the rest still run.
 */
public final class SparkRunner implements Runner {
    static final String NAME = "spark";

    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern THIS_MACHINE =
            Pattern.compile("local(\\[.*])?|spark://(127\\.0\\.0\\.1|localhost):\\d+");
    private static final long POLL_MILLIS = 100;

    private record Reply(int index, String trial) {}

    /** The work of a task, whose partition holds one errand. */
    private static final class RunErrand extends AbstractFunction1<scala.collection.Iterator<SparkRunTask>, String>
            implements Serializable {
        @Override
        public String apply(scala.collection.Iterator<SparkRunTask> errands) {
            return errands.next().run();
        }
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void run(List<RunRequest> orders, SweepContext setting, ObjIntConsumer<ReplicationResult> sink) {
        try (JavaSparkContext spark = new JavaSparkContext(configuration());
                FileShipper shipment = new FileShipper(spark.sc())) {
            List<String> plugins =
                    setting.plugins().stream().map(shipment::send).toList();
            List<SparkRunTask> errands = orders.stream()
                    .map(order -> new SparkRunTask(
                            YamlWriter.line(ScenarioFiles.rename(
                                    order.scenario(), setting.context().folder(), shipment::send)),
                            order.replication(),
                            plugins,
                            setting.engine()))
                    .toList();
            gather(spark, errands, sink);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new CancellationException("interrupted");
        }
    }

    private static void gather(
            JavaSparkContext spark, List<SparkRunTask> errands, ObjIntConsumer<ReplicationResult> sink)
            throws IOException, InterruptedException {
        BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();
        List<Object> partitions =
                IntStream.range(0, errands.size()).<Object>mapToObj(i -> i).toList();
        SimpleFutureAction<BoxedUnit> job = spark.sc()
                .submitJob(
                        spark.parallelize(errands, errands.size()).rdd(),
                        new RunErrand(),
                        CollectionConverters.asScala(partitions).toSeq(),
                        (index, trial) -> {
                            replies.add(new Reply((Integer) index, trial));
                            return BoxedUnit.UNIT;
                        },
                        () -> BoxedUnit.UNIT);
        for (int left = errands.size(); left > 0; ) {
            Reply reply = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (reply != null) {
                sink.accept(ReplicationResult.decode(reply.trial(), "an executor's reply"), reply.index());
                left--;
            } else if (job.isCompleted() && job.value().get().isFailure()) {
                throw new IllegalStateException(
                        "Spark gave the sweep up", job.value().get().failed().get());
            }
        }
    }

    /** Whatever was given to spark-submit wins over these. */
    private static SparkConf configuration() {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "ripen sweep")
                .setIfMissing("spark.master", "local[*]")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.log.level", "WARN")
                // Results are consumed as they come, so their total size does not matter.
                .setIfMissing("spark.driver.maxResultSize", "0");
        if (THIS_MACHINE.matcher(conf.get("spark.master")).matches()) {
            conf.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        return conf;
    }
}
