package crosstalk.forward;

import crosstalk.geometry.Points;

/** A volume conductor, in metres and head coordinates. */
@FunctionalInterface
public interface HeadModel {
  /**
   * Has a row for each coil, then one for each electrode. A model of MEG alone takes no electrodes.
   */
  LeadField seenBy(Coils coils, Points electrodes);
}
