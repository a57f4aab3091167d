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

//go:embed page.css
var styleSheet string

// markup writes HTML and SVG.
type markup struct{ out *bytes.Buffer }

// printf is Fprintf that escapes every string among its arguments, so only the format can hold a tag.
func (m markup) printf(format string, args ...any) {
	for i, arg := range args {
		text, ok := arg.(string)
		if ok {
			args[i] = html.EscapeString(report.Spelt(text))
		}
	}
	fmt.Fprintf(m.out, format, args...)
}

// optional writes text in its markup, unless there is no text.
func (m markup) optional(format, text string) {
	if text != "" {
		m.printf(format, text)
	}
}

// prose writes text so that no line breaks inside a date, an asset's tag or a flag.
func (m markup) prose(text string) {
	for word := range strings.SplitAfterSeq(text, " ") {
		bare := strings.TrimSuffix(word, " ")
		if strings.Contains(bare, "-") && len(bare) <= 20 {
			m.printf(`<span class="whole">%s</span>%s`, bare, word[len(bare):])
		} else {
			m.printf("%s", word)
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
	m.printf(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<title>%s</title>
`, r.Title)
	out.WriteString("<style>\n" + styleSheet + policyGridStyles + "</style>\n</head>\n<body>\n")
	m.summary(r)
	if len(all) > 2 {
		m.contents(all, sections != nil)
	}
	m.printf("<main>\n")
	for i, c := range all {
		m.printf("<section id=\"view-%d\">\n", i+1)
		for _, panel := range c.panels {
			m.panel("<h2>%s</h2>\n", panel)
		}
		m.printf("</section>\n")
	}
	if sections != nil {
		m.printf("<section id=\"inputs\">\n<h2>Inputs</h2>\n<div class=\"fields\">\n")
		for _, panel := range sections {
			m.panel("<h3>%s</h3>\n", panel)
		}
		m.printf("</div>\n<div class=\"grids\">\n")
		for _, panel := range tables {
			m.panel("<h3>%s</h3>\n", panel)
		}
		m.printf("</div>\n</section>\n")
	}
	m.printf("</main>\n</body>\n</html>\n")
	return ctx.Err()
}

func (m markup) summary(r *report.Report) {
	m.printf("<header>\n<p class=\"brand\">overhaul</p>\n<h1>")
	m.prose(r.Title)
	m.printf("</h1>\n<div class=\"verdict\">\n<p class=\"answer\">")
	m.prose(r.Answer)
	m.printf("</p>\n")
	if r.Headline.Text != "" {
		m.printf("<p class=\"figure\">%s <strong>%s</strong></p>\n", r.Headline.Name, r.Headline.Text)
	}
	for _, remark := range r.Remarks {
		m.optional("<p class=\"remark\">%s</p>\n", remark)
	}
	m.optional("<p class=\"offer\">%s</p>\n", r.Offer.String())
	m.printf("</div>\n")
	for _, warning := range r.Warnings {
		m.printf(`<p class="warning"><strong>Warning.</strong> `)
		m.prose(warning)
		m.printf("</p>\n")
	}
	m.printf("</header>\n")
}

func (m markup) contents(all []chapter, inputs bool) {
	m.printf("<nav>")
	for i, c := range all {
		m.printf(`<a href="#view-%d">%s</a> `, i+1, c.name)
	}
	if inputs {
		m.printf(`<a href="#inputs">Inputs</a>`)
	}
	m.printf("</nav>\n")
}

func (m markup) panel(heading string, panel report.Panel) {
	const unbroken = 25 // the rows that are worth keeping on one sheet
	table, isTable := panel.Block.(*report.Table)
	if isTable && table.Len > unbroken {
		m.printf("<figure class=\"long\">\n")
	} else {
		m.printf("<figure>\n")
	}
	m.optional(heading, panel.Title)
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
	case *report.PolicyGrid:
		m.policyGrid(block)
	case report.Text:
		for _, paragraph := range block {
			m.optional("<p>%s</p>\n", paragraph)
		}
	}
	m.optional("<figcaption>%s</figcaption>\n", panel.Caption)
	m.printf("</figure>\n")
}

// bars are drawn in SVG, because a printer leaves out backgrounds.
func (m markup) bars(b *report.Bars) {
	low, high := 0.0, b.Full
	for _, bar := range b.Bars {
		if finite(bar.Value) {
			low, high = min(low, bar.Value), max(high, bar.Value)
		}
	}
	m.printf("<table class=\"bars\">\n")
	for _, bar := range b.Bars {
		ink := "amount"
		if bar.Value < 0 {
			ink = "negative"
		}
		// A space as wide as a digit keeps the padding that lines up the amounts.
		text := strings.ReplaceAll(strings.ReplaceAll(bar.Text, "  ", "\u2007\u2007"), "\u2007 ", "\u2007\u2007")
		m.printf(`<tr class="%s"><td class="words">%s</td><td>%s</td><td><svg aria-hidden="true">`,
			rowClass(bar.Main), bar.Name, text)
		span := high - low
		if span > 0 && finite(bar.Value) {
			left := 100 * (min(0, bar.Value) - low) / span
			width := 100 * math.Abs(bar.Value) / span
			m.printf(`<rect class="%s" x="%.2f%%" width="%.2f%%" height="100%%" rx="2"/>`, ink, left, width)
		}
		m.printf("</svg></td></tr>\n")
	}
	m.printf("</table>\n")
}

func finite(x float64) bool { return math.Abs(x) < 1e300 }
