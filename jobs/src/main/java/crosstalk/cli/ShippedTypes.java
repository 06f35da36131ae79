package crosstalk.cli;

import com.esotericsoftware.kryo.Kryo;
import crosstalk.filesystem.Location;
import crosstalk.heads.HeadFiles;
import crosstalk.job.connectivity.NetworkWriter;
import crosstalk.job.group.SortedEdges;
import crosstalk.job.resolution.MetricSums;
import crosstalk.job.study.HeadTable;
import crosstalk.parcellation.SplitVotes;
import crosstalk.parcellation.VertexSurvey;
import crosstalk.resolution.CrossTalkTotals;
import crosstalk.resolution.MembershipGradient;
import crosstalk.run.Attempts;
import crosstalk.run.ResultFingerprints;
import crosstalk.run.SubjectOutcome;
import crosstalk.run.engine.RecordSerializer;
import crosstalk.run.inversion.CrossTalkTile;
import crosstalk.run.inversion.SparkCrossTalk;
import crosstalk.run.inversion.StoredSubjects;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;

/** Every record that a task takes or gives. Spark refuses to ship any other. */
public final class ShippedTypes implements KryoRegistrator {
  static final List<Class<? extends Record>> RECORDS =
      List.of(
          SortedEdges.Order.class,
          SortedEdges.Sorted.class,
          HeadFiles.class,
          SubjectOutcome.class,
          StoredSubjects.class,
          CrossTalkTile.class,
          CrossTalkTotals.class,
          SparkCrossTalk.VotesTask.class,
          SplitVotes.class,
          SparkCrossTalk.SlopesTask.class,
          MembershipGradient.Answer.class,
          VertexSurvey.class,
          NetworkWriter.Subject.class,
          Location.class,
          ResultFingerprints.Batch.class,
          Attempts.Encoded.class,
          HeadTable.Head.class,
          MetricSums.class);

  @Override
  public void registerClasses(Kryo kryo) {
    RECORDS.forEach(type -> kryo.register(type, new RecordSerializer()));
  }
}
