package crosstalk.run.inversion;

import crosstalk.anatomy.Both;
import crosstalk.anatomy.Grid;
import crosstalk.cohort.RecordedChannels;
import crosstalk.geometry.Icosphere;
import crosstalk.geometry.IndexGroups;
import crosstalk.geometry.Points;
import crosstalk.inverse.ChannelChoice;
import crosstalk.inverse.Whitener;
import crosstalk.resolution.SubjectResolution;
import crosstalk.sensors.Modality;
import crosstalk.sensors.SensorType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * What the driver learns of a subject's inverse.
 *
 * @param channelCounts in the order of {@link SensorType}
 * @param profile the mean focality of its CTFs in each of a few dozen sectors of the template
 */
public record InversionSummary(
    int[] channelCounts,
    List<Whitener.Rank> ranks,
    List<String> bad,
    List<String> unmatched,
    int sources,
    int lostSources,
    float[] profile) {
  static InversionSummary of(RecordedChannels used, SubjectResolution subject, Grid grid) {
    ChannelChoice channels = used.choice();
    Points centres = Icosphere.of(1).points();
    IndexGroups sectors =
        IndexGroups.byKey(
            Grid.nearest(new Both<>(centres, centres), grid.spheres()), 2 * centres.size());
    float[] focality = subject.registration().morph().apply(subject.resolution().focality());
    float[] profile = new float[2 * centres.size()];
    for (int sector = 0; sector < profile.length; sector++) {
      DoubleStream own = Arrays.stream(sectors.of(sector)).mapToDouble(vertex -> focality[vertex]);
      profile[sector] = (float) own.average().orElse(0);
    }
    return new InversionSummary(
        Arrays.stream(SensorType.values())
            .mapToInt(type -> channels.where(type::equals).length)
            .toArray(),
        used.whitener().ranks(),
        channels.bad(),
        channels.unmatched(),
        subject.resolution().sourceCount(),
        subject.registration().lostHomes().length,
        profile);
  }

  /** The dimensions used; 0 without such sensors. */
  public int rank(Modality modality) {
    return Whitener.Rank.usedBy(ranks, modality);
  }

  public int rank() {
    return ranks.stream().mapToInt(Whitener.Rank::used).sum();
  }

  int channels(SensorType type) {
    return channelCounts[List.of(SensorType.values()).indexOf(type)];
  }
}
