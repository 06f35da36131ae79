@import crosstalk.report.Report
@param Report report
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${report.title()} · Crosstalk</title>
$unsafe{Report.embedded("style", "report.css")}
</head>
<body>
<header>
  <p class="brand">Crosstalk</p>
  <h1>${report.title()}</h1>
  <p class="lead">${report.lead()}</p>
</header>
<nav><div>
  @for(int i = 0; i < report.sections().size(); i++)
    <a href="#section-${i}">${report.sections().get(i).title()}</a>
  @endfor
</div></nav>
<main>
  @if(!report.notes().isEmpty())
    <ul class="notes">
      @for(String note : report.notes())
        <li>${note}</li>
      @endfor
    </ul>
  @endif
  @for(int i = 0; i < report.sections().size(); i++)
    <section id="section-${i}">
      <h2>${report.sections().get(i).title()}</h2>
      @for(var part : report.sections().get(i).parts())
        @template.part(part)
      @endfor
    </section>
  @endfor
</main>
<footer>${report.footer()}</footer>
<div id="tip" hidden></div>
$unsafe{Report.embedded("script", "report.js")}
</body>
</html>
