<%-- How a paper's methods name each choice. One that is not here goes by its option's word. --%>
# Names
* MNE: minimum-norm estimation (Hämäläinen and Ilmoniemi, 1994)
* dSPM: dSPM (Dale et al., 2000)
* sLORETA: sLORETA (Pascual-Marqui, 2002)
* eLORETA: eLORETA (Pascual-Marqui, 2007)
* LCMV: an LCMV beamformer (Van Veen et al., 1997)
* SAM: a SAM beamformer (Robinson and Vrba, 1999)
* aparc: the Desikan-Killiany atlas (Desikan et al., 2006)
* aparc.a2009s: the Destrieux atlas (Destrieux et al., 2010)
* FILE: supplied
* RECORDED: estimated from a recording of noise
* ASSUMED: taken to be diagonal
* mean: the mean of its sources, with their signs aligned
* pca: the first principal component of its sources
* peak: its source of highest pseudo-Z
* centroid: its most central source
* plv: the phase-locking value (Lachaux et al., 1999)
* ciplv: the corrected imaginary phase-locking value (Bruña et al., 2018)
* pli: the phase lag index (Stam et al., 2007)
* wpli: the weighted phase lag index (Vinck et al., 2011)
* coh: multitaper coherence
* imcoh: the imaginary part of coherency (Nolte et al., 2004)
* aec: the correlation of amplitude envelopes
* aec-pairwise: the correlation of pairwise orthogonalised amplitude envelopes (Hipp et al., 2012)
* aec-symmetric: the correlation of symmetrically orthogonalised amplitude envelopes (Colclough et
  al., 2015)
* blp: the correlation of band-limited power
* blp-gcs: the geometrically corrected correlation of band-limited power (Wens et al., 2015)
* wpli-debiased: the debiased squared weighted phase lag index (Vinck et al., 2011)
* ppc: the pairwise phase consistency (Vinck et al., 2010)
* psi: the phase slope index (Nolte et al., 2008)
* mim: the multivariate interaction measure (Ewald et al., 2012)
* mic: the maximised imaginary coherency (Ewald et al., 2012)
* gc: spectral Granger causality of order 20 (Barnett and Seth, 2015)
* trgc: net time-reversed Granger causality of order 20 (Winkler et al., 2016)

# References
* MNE: Hämäläinen and Ilmoniemi (1994), “Interpreting magnetic fields of the brain: minimum norm
  estimates”
* dSPM: Dale et al. (2000), “Dynamic statistical parametric mapping: combining fMRI and MEG for
  high-resolution imaging of cortical activity”
* sLORETA: Pascual-Marqui (2002), “Standardized low-resolution brain electromagnetic tomography
  (sLORETA): technical details”
* eLORETA: Pascual-Marqui (2007), “Discrete, 3D distributed, linear imaging methods of electric
  neuronal activity. Part 1: exact, zero error localization”
* LCMV: Van Veen et al. (1997), “Localization of brain electrical activity via linearly constrained
  minimum variance spatial filtering”
* SAM: Robinson and Vrba (1999), “Functional neuroimaging by synthetic aperture magnetometry (SAM)”
* aparc: Desikan et al. (2006), “An automated labeling system for subdividing the human cerebral
  cortex on MRI scans into gyral based regions of interest”
* aparc.a2009s: Destrieux et al. (2010), “Automatic parcellation of human cortical gyri and sulci
  using standard anatomical nomenclature”
* plv: Lachaux et al. (1999), “Measuring phase synchrony in brain signals”
* ciplv: Bruña et al. (2018), “Phase locking value revisited: teaching new tricks to an old dog”
* pli: Stam et al. (2007), “Phase lag index: assessment of functional connectivity from multi
  channel EEG and MEG with diminished bias from common sources”
* wpli: Vinck et al. (2011), “An improved index of phase-synchronization for electrophysiological
  data in the presence of volume-conduction, noise and sample-size bias”
* imcoh: Nolte et al. (2004), “Identifying true brain interaction from EEG data using the imaginary
  part of coherency”
* aec-pairwise: Hipp et al. (2012), “Large-scale cortical correlation structure of spontaneous
  oscillatory activity”
* aec-symmetric: Colclough et al. (2015), “A symmetric multivariate leakage correction for MEG
  connectomes”
* blp-gcs: Wens et al. (2015), “A geometric correction scheme for spatial leakage effects in MEG/EEG
  seed-based functional connectivity mapping”
* wpli-debiased: Vinck et al. (2011), “An improved index of phase-synchronization for
  electrophysiological data in the presence of volume-conduction, noise and sample-size bias”
* ppc: Vinck et al. (2010), “The pairwise phase consistency: a bias-free measure of rhythmic
  neuronal synchronization”
* psi: Nolte et al. (2008), “Robustly estimating the flow direction of information in complex
  physical systems”
* mim: Ewald et al. (2012), “Estimating true brain connectivity from EEG/MEG data invariant to
  linear and static transformations in sensor space”
* mic: Ewald et al. (2012), “Estimating true brain connectivity from EEG/MEG data invariant to
  linear and static transformations in sensor space”
* gc: Barnett and Seth (2015), “Granger causality for state-space models”
* trgc: Winkler et al. (2016), “Validity of time reversal for testing Granger causality”
