package crosstalk.cohort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crosstalk.fault.InputException;
import crosstalk.linalg.Matrix;
import crosstalk.linalg.Span;
import crosstalk.recording.Mark;
import crosstalk.recording.Recording;
import crosstalk.recording.Triggers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MffFolderTest {
  private static final String SENSORS =
      sensor("", 1, 0, 5, 1, 2)
          + sensor("", 2, 0, -5, 1, 2)
          + sensor("VREF", 1001, 1, 0, 0, 9)
          + sensor("Nasion", 2002, 2, 0, 10, -2)
          + sensor("Left periauricular point", 2011, 2, -8, 0, -2)
          + sensor("Right periauricular point", 2010, 2, 8, 0, -2);

  private static String sensor(String name, int number, int type, int x, int y, int z) {
    return "<sensor><name>%s</name><number>%d</number><type>%d</type><x>%d</x><y>%d</y><z>%d</z></sensor>"
        .formatted(name, number, type, x, y, z);
  }

  private static float stored(int channel, int sample) {
    return (sample * 31 + channel * 1009) % 201 - 100;
  }

  /** At 250 Hz. A block as long as the one before it has no header. */
  private static byte[] signal(int channels, int... blocks) {
    ByteBuffer out = ByteBuffer.allocate(1 << 14).order(ByteOrder.LITTLE_ENDIAN);
    int from = 0;
    for (int k = 0; k < blocks.length; from += blocks[k++]) {
      int samples = blocks[k];
      if (k > 0 && samples == blocks[k - 1]) {
        out.putInt(0);
      } else {
        out.putInt(1).putInt(20 + 8 * channels).putInt(4 * samples * channels).putInt(channels);
        IntStream.range(0, channels).forEach(i -> out.putInt(4 * i * samples));
        IntStream.range(0, channels).forEach(i -> out.putInt((250 << 8) | 32));
        out.putInt(0);
      }
      for (int at = 0; at < channels * samples; at++) {
        out.putFloat(stored(at / samples, from + at % samples));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Each epoch has two blocks of its size, after a pause; a sample lasts so many ticks. */
  private static MemoryFolder recording(long ticks, int pause, int... sizes) {
    StringBuilder epochs = new StringBuilder("<epochs xmlns='http://www.egi.com/epochs_mff'>");
    for (int k = 0, at = 0; k < sizes.length; at += 2 * sizes[k++] + pause) {
      epochs.append(
          "<epoch><beginTime>%d</beginTime><endTime>%d</endTime><firstBlock>%d</firstBlock><lastBlock>%d</lastBlock></epoch>"
              .formatted(at * ticks, (at + 2L * sizes[k]) * ticks, 2 * k + 1, 2 * k + 2));
    }
    MemoryFolder folder =
        new MemoryFolder("a.mff")
            .with("epochs.xml", epochs + "</epochs>")
            .with("info.xml", "<i><recordTime>2020-01-01T10:00:00.100000+01:00</recordTime></i>")
            .with("sensorLayout.xml", "<s>" + SENSORS + "</s>")
            .with("coordinates.xml", "<s>" + SENSORS + "</s>")
            .with(
                "info1.xml",
                "<d><fileDataType><EEG/></fileDataType>"
                    + "<calibration><type>ICAL</type><ch n='1'>50</ch></calibration>"
                    + "<calibration><type>GCAL</type><ch n='2'>1.5</ch></calibration></d>");
    folder.files.put(
        "signal1.bin", signal(3, Arrays.stream(sizes).flatMap(n -> IntStream.of(n, n)).toArray()));
    return folder;
  }

  static MemoryFolder full() {
    String event =
        "<event><beginTime>2020-01-01T09:00:00.%d00000Z</beginTime><duration>%d</duration><code>%s</code></event>";
    MemoryFolder folder =
        recording(4000, 10, 20, 20)
            .with("info2.xml", "<d><fileDataType><PNSData/></fileDataType></d>")
            .with("pnsSet.xml", "<p><sensor><name>ECG</name><unit>mV</unit></sensor></p>")
            .with(
                "categories.xml",
                "<c><cat><name>rest</name><seg status='bad'><beginTime>0</beginTime>"
                    + "<endTime>40000</endTime><evtBegin>8000</evtBegin><channels signalBin='1'"
                    + " exclusion='badChannels'>2</channels></seg></cat></c>")
            .with(
                "Events_a.xml",
                "<t>"
                    + event.formatted(2, 1000, "sync")
                    + event.formatted(3, 40000, "eyec")
                    + "</t>");
    folder.files.put("signal2.bin", signal(2, 20, 20, 20, 19));
    return folder;
  }

  @Test
  void blocksLieAtTheTimesOfTheirEpochs() {
    for (int seed = 0; seed < 100; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int[] sizes = random.ints(random.nextInt(1, 5), 1, 20).toArray();
      int pause = random.nextInt(4);
      Recording read = recording(random.nextBoolean() ? 4000 : 4_000_000, pause, sizes).open();
      List<Span> segments = new ArrayList<>();
      for (int k = 0, at = 0; k < sizes.length; at += 2 * sizes[k++] + pause) {
        Span segment = new Span(at, at + 2 * sizes[k]);
        int first = at - k * pause;
        segments.add(segment);
        assertThat(read.samples().read(new int[] {1, 0}, segment).data())
            .containsExactly(
                Matrix.of(
                        2,
                        segment.length(),
                        (i, t) -> stored(1 - i, first + t) * (1.5e-6 - 5e-7 * i))
                    .data(),
                within(1e-15));
      }
      assertThat(read.segments()).isEqualTo(segments);
    }
  }

  @Test
  void eventsPositionsAndPhysiologyAreRead() {
    Recording read = full().open();
    assertThat(read.sensors().names()).containsExactly("E1", "E2", "VREF", "sync", "eyec", "ECG");
    assertThat(read.marks())
        .map(
            mark -> mark.label() + " " + Math.round(mark.onset()) + " " + Math.round(mark.length()))
        .containsExactly("BAD_segment 0 10", "rest 2 0", "BAD_ACQ_SKIP 40 10", "eyec 50 10");
    assertThat(Triggers.events(read, List.of()))
        .contains(new Mark("1", 25, 0), new Mark("2", 50, 0));
    assertThat(read.sensors().bads()).containsExactly("E2");
    assertThat(read.channel(0).position().toArray())
        .containsExactly(new double[] {0.05, 0.01, 0.04}, within(1e-12));
    assertThat(read.samples().read(new int[] {5}, new Span(88, 90)).data())
        .containsExactly(new double[] {1e-3 * stored(0, 78), 0}, within(1e-12));
    assertThat(read.header().notes()).isEmpty();
  }

  @Test
  void noFaultOfThePhysiologyCostsTheEeg() {
    Span all = new Span(0, 90);
    double[] eeg = full().open().samples().read(new int[] {0, 1, 2}, all).data();
    byte[] sound = signal(2, 20, 20, 20, 20);
    List<Consumer<Map<String, byte[]>>> faults =
        List.of(
            files -> files.put("signal2.bin", signal(2, 20, 20, 20, 19, 0)),
            files -> files.put("signal2.bin", Arrays.copyOf(sound, sound.length - 8)),
            files -> files.put("signal2.bin", signal(2, 20, 20)),
            files -> files.put("signal2.bin", new byte[0]),
            files -> files.put("pnsSet.xml", new byte[] {'<'}),
            files -> files.remove("info2.xml"));
    for (int k = 0; k < faults.size(); k++) {
      MemoryFolder folder = full();
      faults.get(k).accept(folder.files);
      Recording read = folder.open();
      assertThat(read.samples().read(new int[] {0, 1, 2}, all).data()).isEqualTo(eeg);
      assertThat(read.sensors().names().contains("ECG")).isEqualTo(k < 3);
      assertThat(read.header().notes())
          .hasSize(k == 0 ? 0 : 1)
          .allMatch(note -> note.contains("physiological channels"));
    }
  }

  @Test
  void samplesThatAreMissingStopTheReading() {
    MemoryFolder folder = full();
    folder.files.put("signal1.bin", signal(3, 20, 20, 20));
    assertThatThrownBy(folder::open).hasMessageContaining("disagrees with the 3 blocks");
    folder.files.put("signal1.bin", Arrays.copyOf(signal(3, 20, 20, 20, 20), 900));
    assertThatThrownBy(folder::open).hasMessageContaining("signal1.bin is cut short");
  }

  @Test
  void xmlThatWouldFillTheHeapIsRefusedByItsSize() {
    String huge = "<s>" + "<a/>".repeat(2_000_000) + "</s>";
    assertThatThrownBy(full().with("coordinates.xml", huge)::open)
        .hasMessageContainingAll("coordinates.xml", "MB of memory");
  }

  @Test
  void noEntityIsResolved(@TempDir Path temporary) throws IOException {
    Path other = Files.writeString(temporary.resolve("other.txt"), "E77");
    String sensors = "<s>" + SENSORS.replace("VREF", "&e;") + "</s>";
    String nested = IntStream.range(0, 5000).mapToObj(i -> "<a>").collect(Collectors.joining());
    for (String xml :
        List.of(
            "<!DOCTYPE s [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + sensors,
            sensors,
            nested)) {
      assertThatThrownBy(full().with("coordinates.xml", xml)::open)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("coordinates.xml is not");
    }
  }
}
