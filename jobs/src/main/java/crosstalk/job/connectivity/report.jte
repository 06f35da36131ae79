@import static crosstalk.fault.Words.*
@param ConnectivityReport report
!{var plan = report.plan();}
!{var inverse = plan.estimation().inverse();}
${count(report.subjects().size(), "subject")} from ${plan.cohort().table().fileName()};
${plan.regions().labels().size()} parcels of ${plan.atlas().name()}; ${inverse.method()} with
@if(inverse.method().isBeamformer())
  reg ${plan.estimation().loading()}.
@else
  SNR ${inverse.snr()}.
@endif
Bands: ${plan.analysis().describedBands()}.

# Overview
@template.job.connectivity.unmarked()
${report.overview()}
@if(report.group().size() > ConnectivityReport.DRAWN_NETWORKS)
  The first ${ConnectivityReport.DRAWN_NETWORKS} networks are drawn below; the files have all.
@else
  Each network is drawn below.
@endif
## How leakage is judged
* Strong: The top tenth of a network's edges. That is no test of significance: a network of noise
  has strong edges too.
* Cross-talk: How alike two parcels' cross-talk functions are in the subject's own resolution
  matrix: the correlation that their signals would have if all sources were independent and equally
  strong.
* From leakage: Independent sources are given the powers that best fit the parcels' signals in the
  band. This is the value that they would give the edge through the resolution matrix or, if it is
  larger, the edge's share as a ghost of the edge between the two parcels that its ends mostly
  repeat.
* Could be leakage: A strong edge that gets half its value or more from leakage. It may still be
  real, but these data cannot show that.
* Unmarked: Any other strong edge. Most are chance, or echoes of one true link through both ends'
  cross-talk. Measures that ignore lag zero do not remove those.

@for(ExtractionSection band : report.extractions())
  @template.job.connectivity.extractions(band)
@endfor
@for(NetworkSection network : report.networks())
  @template.job.connectivity.network(network)
@endfor

# Spectra
${report.spectra("Each subject's spectrum, as the mean over parcels")}
power.tsv has each parcel's share of power in each band.
@if(report.subjects().size() > ConnectivityReport.DRAWN_SPECTRA)
  Only the first ${ConnectivityReport.DRAWN_SPECTRA} subjects are drawn.
@endif

# Graphs
The mean and the standard deviation over subjects. Chance is the same weights, shuffled; the tree is
the minimum spanning tree. Marked edges are not removed. Directed networks have none of these
figures.
${report.graphs()}

# Subjects
Epochs that touch a BAD annotation, a break or a fault are dropped.
@if(Double.isFinite(plan.analysis().blockSeconds()))
  Measures that the amount of data would bias are means over blocks of
  ${plan.analysis().blockSeconds()} s.
@endif
 Rank is the lower of the data's
and the noise covariance's, which is read from a file, estimated from a recording of noise, or
assumed.
${report.usedData()}
