package crosstalk.io.fiff;

/** The kinds of block that Crosstalk reads or writes, with their numbers in the format. */
enum BlockKind {
  MEASUREMENT(100),
  MEASUREMENT_INFO(101),
  RAW_DATA(102),
  EVOKED(104),
  DIGITISATION(107),
  HEAD_POSITION(109),
  CONTINUOUS_DATA(112),
  CHANNEL_INFO(113),
  LINK(118),
  SHIELDED_DATA(119),
  BEM(310),
  BEM_SURFACE(311),
  PROJECTORS(313),
  PROJECTOR(314),
  MNE(350),
  SOURCE_SPACE(351),
  FORWARD_SOLUTION(352),
  PARENT_MRI(353),
  PARENT_MEASUREMENT(354),
  COVARIANCE(355),
  INVERSE_OPERATOR(356),
  NAMED_MATRIX(357),
  BAD_CHANNELS(359),
  EVENTS(361),
  COMPENSATIONS(370),
  COMPENSATION(371),
  EPOCHS(373),
  ANNOTATIONS(3810);

  final int code;

  BlockKind(int code) {
    this.code = code;
  }
}
