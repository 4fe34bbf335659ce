package dev.ripen.traces.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each format's own rules, on small files written for the purpose. */
class FormatsTest {
    static final String SWF = """
            ; Version: 2.2
              1 100 4 10 2 -1 -1 2 60 -1 1 7 1 -1 3 -1 -1 -1
            ; between
              2 103 -1 -1359980917 2 -1 -1 2 60 -1 5 7 1 -1 3 -1 -1 -1
              3 105.5 -1 0 -1 2.5 -1 4 60 -1 -1 -1 1 -1 -1 -1 -1 -1 extra
            """;
    static final String SACCT = """
            JobID|JobName|Submit|Start|Elapsed|State|Partition|WorkDir|
            5_1|"a|b|2023-01-01T00:00:00|2023-01-01T00:00:09|1-02:03:04|TIMEOUT|long|/w|
            5_1.batch|batch|2023-01-01T00:00:09|2023-01-01T00:00:09|1-02:03:05|CANCELLED|||
            6|c|2023-01-01T00:00:01|None|00:00:00|CANCELLED by 3|short|/w|
            7|d|2023-01-01T00:00:02|2023-01-01T00:00:02|00:00:00|COMPLETED|short|/x|y|
            """;
    static final String FTRACE = """
            # tracer: nop
             <idle>-0 (-----) [001] d..2. 9.000000: sched_waking: comm=a b:1 pid=5 prio=125 target_cpu=001
             <idle>-0 (-----) [001] d..2. 9.000010: sched_wakeup: comm=a b:1 pid=5 prio=125 target_cpu=001
             <idle>-0 [001] 9.000100: sched_switch: swapper/1:0 [120] R ==> a b:1:5 [125]
             <...>-5 [001] 9.001100: sched_switch: prev_comm=a b:1 prev_pid=5 prev_prio=125 prev_state=256 next_comm=c next_pid=6 next_prio=120
             c-6 [001] 9.001600: sched_switch: prev_comm=c prev_pid=6 prev_prio=120 prev_state=D|K ==> next_comm=a b:1 next_pid=5 next_prio=125
             <...>-5 [001] 9.002000: sched_switch: a b:1:5 [125] S ==> swapper/1:0 [120]
             <idle>-0 [001] 9.005000: sched_wakeup: a b:1:5 [125] CPU:001
             <idle>-0 [001] 9.005000: sched_switch: swapper/1:0 [120] R ==> a b:1:5 [125]
             <...>-5 [001] 9.006000: sched_switch: e:5 [125] x ==> c:6 [120]
            CPU:1 [LOST 12 EVENTS]
             c-6 [001] 19.000000: sched_switch: c:6 [120] S ==> swapper/1:0 [120]
            """;
    static final String PERF = """
            # event : name = sched:sched_switch, type = 2
            swapper 0/0 4.000000001: 1 sched:sched_switch: swapper/0:0 [120] R ==> make:9 [100]
            \tffffffff81 __schedule ([kernel.kallsyms])

            :-1 -1 4.000000004: 1 sched:sched_switch: make:9 [100] Z ==> swapper/0:0 [120]
            """;
    static final String TIMEHIST = """
                       time    cpu  task name      prio  wait time  sch delay   run time
                                    [tid/pid]               (msec)     (msec)     (msec)
            --------------- ------  -------------  ----  ---------  ---------  ---------
                  10.003000 [0001]  tmux: s[7/3]   121       0.000      1.000      2.000
                  10.004000 [0001]  <idle>                   0.000      0.000      1.000
            10.004100 lost 5 events on cpu 1
                  10.009000 [0001]  tmux: s[7/3]   121       5.500      0.250      0.500
            """;
    static final String GOOGLE = """
            0,,1,0,,0,u,1,9,,,,
            600000000,,2,0,,0,u,1,2,0.5,0.1,0.1,0
            600000000,,1,0,5,1,u,1,9,,,,
            601000000,,2,0,5,1,u,1,2,0.5,0.1,0.1,0
            603500000,,2,0,5,2,u,1,2,0.5,0.1,0.1,0
            603500001,,2,0,,0,u,1,2,0.5,0.1,0.1,0
            604000000,,1,0,5,4,u,1,9,,,,
            605000000,,3,0,5,4,u,1,9,,,,
            """;

    private Samples samples;

    @BeforeEach
    void start(@TempDir Path folder) {
        samples = new Samples(folder);
    }

    @Test
    void swfKeepsZerosAndSkipsUnknowns() {
        assertThat(samples.rows(SWF)).containsExactly("0,10,3,1,7,4", "5.5,0,default,3,,");
        assertThat(samples.skipped(SWF, Samples.PLAIN)).isEqualTo(Map.of("unknown run time", 1L));
    }

    @Test
    void sacctDropsStepsAndFindsTheFieldThatHoldsABar() {
        assertThat(samples.rows(SACCT)).containsExactly("0,93784,long,5_1,,9", "2,0,short,7,,0");
        assertThat(samples.skipped(SACCT, Samples.PLAIN)).isEqualTo(Map.of("job step", 1L, "never started", 1L));
    }

    @Test
    void sacctRefusesTheDayNumbersOfASpreadsheet() {
        samples.assertRefused("JobID,Submit,Elapsed\n5,45352.41667,00:00:30\n", ":2:", "--unit d");
    }

    @Test
    void textCopiedFromATerminalOrAPageReadsTheSame() {
        assertThat(samples.rows(SWF.replace("100 4", "\u001b[1;32m100\u001b[0m 4")))
                .isEqualTo(samples.rows(SWF));
        assertThat(samples.rows(TIMEHIST.replace(' ', '\u00a0'))).isEqualTo(samples.rows(TIMEHIST));
    }

    @Test
    void aBurstOutlastsPreemptionButNotLostEvents() {
        assertThat(samples.rows(FTRACE))
                .containsExactly(
                        "0,0.0014,125,a b:1-5,5,0.0006,,5",
                        "0.0011,0.0005,120,c-6,6,,,0",
                        "0.005,0.001,125,e-5,5,0,0.003,5");
    }

    @Test
    void perfScriptNeedsNoCpuAndKeepsNanoseconds() {
        assertThat(samples.rows(PERF)).containsExactly("0,0.000000003,100,make-9,9,,,-20");
    }

    @Test
    void timehistCountsBackFromTheEndOfARun() {
        assertThat(samples.rows(TIMEHIST))
                .containsExactly(
                        "0,0.002,121,tmux: s-7,7,0.001,,1", "0.00825,0.0005,121,tmux: s-7,7,0.00025,0.00525,1");
    }

    @Test
    void googleJoinsEventsIntoAttempts() {
        assertThat(samples.rows(GOOGLE)).containsExactly("0,2.5,2,2/0,u,1");
        assertThat(samples.skipped(GOOGLE, Samples.PLAIN))
                .isEqualTo(Map.of(
                        "submitted before the trace", 1L, "event with no submit", 1L, "still open at the end", 1L));
    }

    @Test
    void knownTablesNeedNoMapping() {
        assertThat(samples.rows("a, b,c,d,e,f,g,h\n-5,9,1,1,1,Terminated,50,0.1\n7,9,2,3,1,Terminated,,\n"))
                .containsExactly("0,2,default,3,2");
        assertThat(samples.rows("M1,2,j_1,1,Running,5,0,100,0.3\nM2,2,j_1,1,Terminated,5,8,100,0.3\n"))
                .containsExactly("0,3,1,M2,j_1");
        assertThat(samples.rows("name,qos,creation_time,deletion_time,scheduled_time\np,LS,1,9,3\nq,BE,2,9,\n"))
                .containsExactly("0,6,LS,p,,2");
        assertThat(samples.rows("app,func,end_timestamp,duration\na,f,10.5,0.25\na,g,11,2\n"))
                .containsExactly("0,2,default,,a", "1.25,0.25,default,,a");
        assertThat(samples.rows("duration,num_gpu,submit_time,job_id\n30,8,5,j\n"))
                .containsExactly("0,30,default,j,");
        samples.assertRefused("job0\t4\t4\t100\t0\t50\n", "--rate");
    }
}
