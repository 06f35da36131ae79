package crosstalk.leakage;

import crosstalk.anatomy.Template;
import crosstalk.cohort.Cohort;
import crosstalk.cohort.SubjectsFolder;
import crosstalk.cohort.TemplateFiles;
import crosstalk.inverse.InverseSettings;
import crosstalk.report.CortexFigures;

/** What a job on resolution matrices starts from: a cohort, its anatomy, and how to invert. */
public record Study(
    Cohort cohort, SubjectsFolder subjects, TemplateFiles templateFiles, InverseSettings inverse) {
  public Template template() {
    return templateFiles.template();
  }

  public CortexFigures figures() {
    return new CortexFigures(template(), templateFiles.display(), templateFiles.curvature());
  }
}
