package crosstalk.job.links;

import crosstalk.cohort.PreparedRecording;
import crosstalk.cohort.RecordedChannels;
import crosstalk.cohort.RecordedFiles;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.connectivity.links.BandEpochs;
import crosstalk.connectivity.links.LinkHead;
import crosstalk.connectivity.links.LinkSearch;
import crosstalk.connectivity.links.LinkSettings;
import crosstalk.connectivity.links.LinkStrength;
import crosstalk.connectivity.links.ParcelCoupling;
import crosstalk.fault.Limits;
import crosstalk.forward.ForwardLayout;
import crosstalk.geometry.Points;
import crosstalk.heads.PreparedHead;
import crosstalk.linalg.Span;
import crosstalk.nuisance.NuisanceMeasures;
import crosstalk.nuisance.NuisanceSurvey;
import crosstalk.recording.EpochBlocks;
import crosstalk.recording.EpochStream;
import crosstalk.recording.Epoching;
import crosstalk.recording.Overlaps;
import crosstalk.recording.Recording;
import crosstalk.recording.interference.Disturbance;
import crosstalk.recording.screening.Account;
import crosstalk.recording.screening.DataRank;
import crosstalk.run.recorded.AmountUsed;
import crosstalk.run.recorded.Estimation;
import crosstalk.run.recorded.RecordingStep;
import crosstalk.run.recorded.Regions;
import crosstalk.signal.Band;
import crosstalk.statistics.Seeds;
import crosstalk.workstore.MemoryCache;
import crosstalk.workstore.Recipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One subject, from its files to its links.
 *
 * @param template the coordinates of its grid on the left white surface; none for an atlas in a
 *     volume
 * @param estimation gives the channels and the epochs; no inverse is made
 */
record LinkStep(
    SubjectsFolder subjects,
    Regions regions,
    double[] template,
    Estimation estimation,
    LinksJob.Search search,
    long seed)
    implements RecordingStep<SubjectLinks, SubjectLinks.Outline> {
  LinkStep asMuchAs(AmountUsed networks) {
    Estimation longer = networks.lengthenEpochs(estimation);
    return new LinkStep(subjects, regions, template, longer, search.asLongAs(networks), seed);
  }

  LinkStep inBands(List<Band> bands) {
    return new LinkStep(subjects, regions, template, estimation, search.inBands(bands), seed);
  }

  @Override
  public List<Band> bands() {
    return search.bands();
  }

  @Override
  public Recipe settings() {
    return Recipe.of("links", SubjectLinks.class)
        .raised(Overlaps.SINCE)
        .raised("the radii allow for a template under any name")
        .raised(Disturbance.SINCE)
        .raised(DataRank.SINCE)
        .raised(NuisanceMeasures.SINCE)
        .raised(EpochBlocks.SINCE)
        .with("the channels or the epochs", estimation)
        .withEach(search, Map.of("bands", "--band", "blockSeconds", "--block-length"))
        .with("the atlas", regions.identity())
        .with("--seed", seed);
  }

  @Override
  public Recipe recipe(RecordedFiles files) {
    Recipe own =
        settings()
            .with("the bad channels", files.bads())
            .with("the kind of head", SharedCortices.isNamedTemplate(files));
    return files.cleaning().addTo(own);
  }

  @Override
  public Epoching epoching(Recording opened) {
    return estimation.epoching().byDefault(LinkSearch.EPOCH_SECONDS, opened);
  }

  @Override
  public void check(Recording opened) {
    int length = epoching(opened).cut(opened).length();
    search.bands().forEach(band -> BandEpochs.bins(band, length, opened.rate()));
  }

  @Override
  public SubjectLinks estimate(RecordedFiles files, PreparedRecording prepared) {
    ForwardLayout layout = PreparedHead.sharedLayout(files.forward());
    String atlas = settings().key();
    List<int[]> members = regions.sharedMembers(files, layout, atlas);
    int[] vertices = vertices(files, layout, atlas);
    boolean onTemplate =
        SharedCortices.isNamedTemplate(files)
            || SharedCortices.isCopyOf(new Points(template), layout);
    Recording recording = prepared.recording();
    int length = prepared.epochs().length();
    // The flips take epochs for independent, so no two may share a sample.
    List<Span> disjoint = new Overlaps(recording).recut(prepared.epochs().kept());
    long most = (long) Math.max(1, search.seconds() * recording.rate() / length + 1e-6);
    List<Span> epochs = disjoint.stream().limit(most).toList();
    RecordedChannels channels = prepared.channels();
    PreparedHead head = head(files, prepared);
    LinkHead linkHead = head.forLinks();
    Limits.checkMemory(
        recording.name() + ", unless --seconds takes less of it,",
        BandEpochs.bytes(search.bands(), length, recording.rate(), linkHead.rank(), epochs.size()));
    NuisanceSurvey survey =
        new NuisanceSurvey(
            prepared.stream(epochs, List.of()), channels.choice(), channels.whitener());
    EpochStream stream = survey.stream();
    List<BandEpochs> bands =
        BandEpochs.gather(
            search.bands(),
            length,
            recording.rate(),
            sink -> stream.forEach(linkHead.mixing(), epoch -> sink.accept(epoch.raw())));
    LinkSettings settings = search.settings(onTemplate);
    List<SubjectLinks.InBand> links = new ArrayList<>();
    List<ParcelCoupling> couplings = new ArrayList<>();
    List<LinkStrength> strengths = new ArrayList<>();
    EpochBlocks blocks =
        LinkStrength.blocks(epochs.size(), length / recording.rate(), search.blockSeconds());
    for (Band band : search.bands()) {
      long[] key = {Double.doubleToLongBits(band.low()), Double.doubleToLongBits(band.high())};
      BandEpochs own = bands.get(links.size());
      LinkSearch.Found found =
          LinkSearch.find(linkHead, members, own, settings, Seeds.stream(seed, key));
      links.add(SubjectLinks.InBand.of(found, layout.positions(), vertices));
      couplings.add(found.coupling());
      strengths.add(LinkStrength.of(linkHead, members, own, blocks));
    }
    List<Account> accounts = prepared.accounts(epochs);
    List<String> warnings = new ArrayList<>(Account.warnings(accounts));
    warnings.addAll(head.warnings());
    if (epochs.size() < LinkSearch.FEWEST_EPOCHS) {
      warnings.add(
          "With fewer than " + LinkSearch.FEWEST_EPOCHS + " epochs no link can pass the test.");
    }
    return new SubjectLinks(
        new SubjectLinks.Outline(
            links,
            channels.inRecording().length,
            channels.whitener().rank(),
            epochs.size(),
            epochs.size() * (length / recording.rate()),
            blocks.count(),
            onTemplate,
            warnings,
            accounts,
            survey.measures()),
        couplings,
        strengths);
  }

  /** Each source's vertex of the template; none in a volume. */
  private int[] vertices(RecordedFiles files, ForwardLayout layout, String atlas) {
    return regions instanceof Regions.Surface surface
        ? MemoryCache.OF_THIS_JVM.get(
            int[].class,
            regions.stamps(files, atlas),
            () -> surface.parcels().homes(files, layout),
            all -> (long) Integer.BYTES * all.length)
        : new int[0];
  }

  @Override
  public SubjectLinks.Outline summarise(SubjectLinks entry) {
    return entry.outline();
  }
}
