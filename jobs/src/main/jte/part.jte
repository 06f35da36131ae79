@import crosstalk.report.Part
@param Part part
@if(part instanceof Part.Heading heading)
  <h3>${heading.text()}</h3>
@elseif(part instanceof Part.Paragraph paragraph)
  <p>${paragraph.text()}</p>
@elseif(part instanceof Part.Terms terms)
  <dl>
    @for(var term : terms.terms())
      <dt>${term.getKey()}</dt><dd>${term.getValue()}</dd>
    @endfor
  </dl>
@elseif(part instanceof Part.Figures row)
  <div class="figures">
    @for(var figure : row.figures())
      <figure>
        <img src="${figure.source()}" alt="${figure.caption()}" data-names="${figure.namesAsJson()}">
        <figcaption>${figure.caption()}</figcaption>
      </figure>
    @endfor
  </div>
@elseif(part instanceof Part.Scale scale)
  <div class="scale">${scale.low()} <img src="${scale.source()}" alt="colour scale"> ${scale.high()} <span>${scale.meaning()}</span></div>
@elseif(part instanceof Part.Folded folded)
  <details>
    <summary>${folded.title()}</summary>
    @for(var inner : folded.parts())
      @template.part(inner)
    @endfor
  </details>
@elseif(part instanceof Part.Listing table)
  <div class="scroll"><table>
    <thead><tr>
      @for(int j = 0; j < table.columns().size(); j++)
        <th class="${table.headerStyle(j)}">${table.columns().get(j)}</th>
      @endfor
    </tr></thead>
    <tbody>
      @for(var row : table.rows())
        <tr>
          @for(var cell : row)
            <td class="${cell.style()}">@if(cell.hasSwatch())<span class="swatch" style="background:${cell.swatchColour()}"></span>@endif${cell.text()}@if(cell.hasBar())<span class="bar"><i style="width:${cell.barPercent()}%"></i></span>@endif</td>
          @endfor
        </tr>
      @endfor
    </tbody>
  </table></div>
@endif
