@import crosstalk.group.OutlyingRecordings.Compared
@import crosstalk.group.OutlyingRecordings.Member
@import crosstalk.group.OutlyingRecordings.Status
@import gg.jte.Content
@import java.util.List
@import java.util.function.Function
@import static crosstalk.fault.Words.*
@import static crosstalk.job.group.GroupReport.*
@import static crosstalk.job.group.ScreenedStudy.*
@param ScreenedStudy study
!{var leftOut = study.outliers().with(Status.LEFT_OUT);}
!{var kept = study.outliers().with(Status.KEPT);}
!{var bands = study.outliers().bands();}
!{var copies = study.copies().sets();}
!{Function<Compared, Content> far = one -> @`${quote(one.member().subject())} has
  ${times(one.toCohort())} the usual power
  @if(one.isFarFromPartner())
    , and ${times(one.toPartner())} what the same person's other data suggest
  @endif`;}
!{Function<List<Member>, Content> names = set ->
  @`${some(set.stream().map(Member::subject).toList())}`;}
@if(!copies.isEmpty())
  These rows hold the same samples, so only the first of them takes part in the test:
  ${joined("; ", first(NAMED, copies), names)}
  @if(copies.size() > NAMED)
    ; and ${count(copies.size() - NAMED, "more set")}
  @endif
  .
@endif

@if(!leftOut.isEmpty())
  Left out of the test as ${leftOut.size() == 1 ? "an outlier" : "outliers"}:
  ${joined("; ", first(NAMED, leftOut), far)}
  @if(leftOut.size() > NAMED)
    ; and ${leftOut.size() - NAMED} more, which outliers.tsv names
  @endif
  . A wrong unit or gain does that. Mend the file, or give --keep-outliers.
@endif

@if(!kept.isEmpty())
  Far from the other recordings, but kept in the test: ${joined("; ", first(NAMED, kept), far)}
  @if(kept.size() > NAMED)
    ; and ${kept.size() - NAMED} more, which outliers.tsv names
  @endif
  . Check the unit and the gain.
@endif

@if(!bands.isEmpty())
  Unusual in one band, and kept in the test:
  ${joined("; ", first(NAMED, bands), one -> @`${quote(one.member().subject())} has
    ${times(one.ratio())} the usual ${one.band()} power for its overall level`)}
  @if(bands.size() > NAMED)
    ; and ${bands.size() - NAMED} more
  @endif
  .
@endif
