package crosstalk.parcellation;

import static java.util.Objects.requireNonNull;

import crosstalk.geometry.IndexGroups;
import crosstalk.linalg.FloatMatrix;
import crosstalk.resolution.Resolution;
import crosstalk.resolution.SubjectResolution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How many subjects would cut each parcel into how many pieces.
 *
 * @param tallies for each parcel, the votes for 0, 1, 2 … pieces
 */
public record SplitVotes(int[][] tallies) {
  /**
   * One subject's votes: for each parcel the smaller of its own and its twin's count of components.
   */
  public static SplitVotes of(SubjectResolution subject, List<Parcel> parcels, double variance) {
    return of(subject.resolution().left(), subject.registration().residents(), parcels, variance);
  }

  /**
   * One subject's votes from any matrix with a column for each source, given each vertex's sources.
   */
  public static SplitVotes of(
      FloatMatrix vectors, IndexGroups residents, List<Parcel> parcels, double variance) {
    Map<String, Integer> counts = new HashMap<>();
    for (Parcel parcel : parcels) {
      int count = Resolution.componentCount(vectors, residents.ofAll(parcel.vertices()), variance);
      counts.merge(parcel.name(), count, Math::min);
    }
    int[][] tallies = new int[parcels.size()][];
    for (int i = 0; i < tallies.length; i++) {
      int count = requireNonNull(counts.get(parcels.get(i).name()));
      tallies[i] = new int[count + 1];
      tallies[i][count] = 1;
    }
    return new SplitVotes(tallies);
  }

  public SplitVotes plus(SplitVotes other) {
    int[][] sums = new int[tallies.length][];
    for (int parcel = 0; parcel < sums.length; parcel++) {
      sums[parcel] =
          Arrays.copyOf(
              tallies[parcel], Math.max(tallies[parcel].length, other.tallies[parcel].length));
      for (int pieces = 0; pieces < other.tallies[parcel].length; pieces++) {
        sums[parcel][pieces] += other.tallies[parcel][pieces];
      }
    }
    return new SplitVotes(sums);
  }

  /** The mode; the smaller on a tie. */
  int pieces(int parcel) {
    int[] tally = tallies[parcel];
    return IntStream.range(0, tally.length)
        .reduce((a, b) -> tally[b] > tally[a] ? b : a)
        .orElseThrow();
  }
}
