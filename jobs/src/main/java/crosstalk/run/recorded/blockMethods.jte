@import static crosstalk.fault.Words.*
@param BlockUse blocks
@param java.util.List<String> quantities
@param boolean epochsOverlap
@if(blocks.most() > 1 || (epochsOverlap && Double.isFinite(blocks.seconds())) || !blocks.tooShort().isEmpty())
  So that the amount of data would bias all recordings alike, we estimated ${list(quantities)} in
  blocks of ${blocks.seconds()} s of successive epochs that shared no sample, and averaged over
  each recording's blocks; the last block overlapped the one before where the epochs did not divide
  evenly.
  @if(!blocks.tooShort().isEmpty())
    ${count(blocks.tooShort().size(), "recording was", "recordings were")} too short for a block, and
    gave no such estimate to the tests.
  @endif
@endif
