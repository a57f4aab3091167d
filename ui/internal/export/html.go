package export

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"html"
	"math"
	"strings"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

func init() { formats["html"] = writeHTML }

//go:embed page.css
var styleSheet string

// markup writes HTML and SVG.
type markup struct{ out *bytes.Buffer }

// put is Fprintf that escapes every string among its arguments, so only the format can hold a tag.
func (m markup) put(format string, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = html.EscapeString(report.Spelt(text))
		}
	}
	fmt.Fprintf(m.out, format, args...)
}

// some writes text in its markup, unless there is no text.
func (m markup) some(format, text string) {
	if text != "" {
		m.put(format, text)
	}
}

// prose writes text so that no line breaks inside a date, an asset's tag or a flag.
func (m markup) prose(text string) {
	for word := range strings.SplitAfterSeq(text, " ") {
		if bare := strings.TrimSuffix(word, " "); strings.Contains(bare, "-") && len(bare) <= 20 {
			m.put(`<span class="whole">%s</span>%s`, bare, word[len(bare):])
		} else {
			m.put("%s", word)
		}
	}
}

// writeHTML writes one page that has no script and loads nothing, and tells the browser to hold it to that.
func writeHTML(ctx context.Context, out *bytes.Buffer, r *report.Report, _ plot.Look) error {
	all, err := chapters(ctx, r)
	if err != nil {
		return err
	}
	sections, tables := inputs(r)
	m := markup{out}
	m.put(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>%s</title>
`, r.Title)
	out.WriteString("<style>\n" + styleSheet + "</style>\n</head>\n<body>\n")
	m.summary(r)
	if len(all) > 2 {
		m.contents(all, sections != nil)
	}
	m.put("<main>\n")
	for i, c := range all {
		m.put("<section id=\"view-%d\">\n", i+1)
		for _, panel := range c.panels {
			m.panel("<h2>%s</h2>\n", panel)
		}
		m.put("</section>\n")
	}
	if sections != nil {
		m.put("<section id=\"inputs\">\n<h2>Inputs</h2>\n<div class=\"fields\">\n")
		for _, panel := range sections {
			m.panel("<h3>%s</h3>\n", panel)
		}
		m.put("</div>\n<div class=\"grids\">\n")
		for _, panel := range tables {
			m.panel("<h3>%s</h3>\n", panel)
		}
		m.put("</div>\n</section>\n")
	}
	m.put("</main>\n</body>\n</html>\n")
	return ctx.Err()
}

func (m markup) summary(r *report.Report) {
	m.put("<header>\n<p class=\"brand\">overhaul</p>\n<h1>")
	m.prose(r.Title)
	m.put("</h1>\n<div class=\"verdict\">\n<p class=\"answer\">")
	m.prose(r.Answer)
	m.put("</p>\n")
	if r.Headline.Text != "" {
		m.put("<p class=\"figure\">%s <strong>%s</strong></p>\n", r.Headline.Name, r.Headline.Text)
	}
	for _, remark := range r.Remarks {
		m.some("<p class=\"remark\">%s</p>\n", remark)
	}
	m.put("</div>\n")
	for _, warning := range r.Warnings {
		m.put(`<p class="warning"><strong>Warning.</strong> `)
		m.prose(warning)
		m.put("</p>\n")
	}
	m.put("</header>\n")
}

func (m markup) contents(all []chapter, inputs bool) {
	m.put("<nav>")
	for i, c := range all {
		m.put(`<a href="#view-%d">%s</a> `, i+1, c.name)
	}
	if inputs {
		m.put(`<a href="#inputs">Inputs</a>`)
	}
	m.put("</nav>\n")
}

func (m markup) panel(heading string, panel report.Panel) {
	const unbroken = 25 // the rows that are worth keeping on one sheet
	if table, ok := panel.Block.(*report.Table); ok && table.Len > unbroken {
		m.put("<figure class=\"long\">\n")
	} else {
		m.put("<figure>\n")
	}
	m.some(heading, panel.Title)
	switch block := panel.Block.(type) {
	case *report.Chart:
		m.chart(panel.Title, block)
	case *report.Heat:
		m.heat(panel.Title, block)
	case *report.Regions:
		m.regions(block)
	case *report.Bars:
		m.bars(block)
	case *report.Table:
		m.table(block)
	case report.Text:
		for _, paragraph := range block {
			m.some("<p>%s</p>\n", paragraph)
		}
	}
	m.some("<figcaption>%s</figcaption>\n", panel.Caption)
	m.put("</figure>\n")
}

// bars are drawn in SVG, because a printer leaves out backgrounds.
func (m markup) bars(b *report.Bars) {
	low, high := 0.0, b.Full
	for _, bar := range b.Bars {
		if finite(bar.Value) {
			low, high = min(low, bar.Value), max(high, bar.Value)
		}
	}
	m.put("<table class=\"bars\">\n")
	for _, bar := range b.Bars {
		ink := "amount"
		if bar.Value < 0 {
			ink = "negative"
		}
		// A space as wide as a digit keeps the padding that lines up the amounts.
		text := strings.ReplaceAll(strings.ReplaceAll(bar.Text, "  ", "\u2007\u2007"), "\u2007 ", "\u2007\u2007")
		m.put(`<tr class="%s"><td class="words">%s</td><td>%s</td><td><svg aria-hidden="true">`, rowClass(bar.Main), bar.Name, text)
		if span := high - low; span > 0 && finite(bar.Value) {
			m.put(`<rect class="%s" x="%.2f%%" width="%.2f%%" height="100%%" rx="2"/>`, ink, 100*(min(0, bar.Value)-low)/span, 100*math.Abs(bar.Value)/span)
		}
		m.put("</svg></td></tr>\n")
	}
	m.put("</table>\n")
}

func finite(x float64) bool { return math.Abs(x) < 1e300 }
