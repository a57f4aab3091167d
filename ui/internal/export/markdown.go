package export

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"unicode"

	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/report"
)

type markdown page

// writeMarkdown writes CommonMark with pipe tables. Charts are drawn in characters, so it needs no other file.
func writeMarkdown(ctx context.Context, out *bytes.Buffer, r *report.Report, look plot.Look) error {
	all, err := chapters(ctx, r)
	if err != nil {
		return err
	}
	look.Console = false // it is read elsewhere
	m := markdown{look.Printed(), out}
	m.block("# %s", r.Title)
	m.block("**%s**", r.Answer)
	m.block("%s", r.Figures())
	m.block("%s", r.Offer.String())
	for _, warning := range r.Warnings {
		m.block("> **Warning:** %s", warning)
	}
	for _, c := range all {
		for _, panel := range c.panels {
			m.panel("## %s", panel)
		}
	}
	sections, tables := inputs(r)
	if sections != nil {
		m.block("## %s", "Inputs")
		for _, panel := range sections {
			panel.Block.(*report.Table).Columns = []report.Column{
				{Name: "Input", Left: true}, {Name: "Value"}, {Name: "Unit", Left: true},
			}
		}
		for _, panel := range append(sections, tables...) {
			m.panel("### %s", panel)
		}
	}
	out.Truncate(len(bytes.TrimSuffix(out.Bytes(), []byte("\n"))))
	return nil
}

// block writes text in its markup, unless there is no text.
func (m markdown) block(markup, text string) {
	text = escapeInline(text)
	if text != "" {
		if markup == "%s" || markup[0] == '#' {
			text = escapeLineStart(text)
		}
		fmt.Fprintf(m.out, markup+"\n\n", text)
	}
}

// escapeInline escapes what could become markup, a formula, a mention or a link anywhere in a line.
func escapeInline(text string) string {
	var b strings.Builder
	text = strings.TrimSpace(report.Spelt(text))
	for i, r := range text {
		makesLink := strings.HasPrefix(text[i:], "://") || r == '.' && i >= 3 && strings.EqualFold(text[i-3:i], "www")
		if strings.ContainsRune("\\`*_[]<>|#~&$@", r) || makesLink {
			b.WriteByte('\\')
		}
		b.WriteRune(r)
	}
	return b.String()
}

// escapeLineStart escapes what would start a list or a rule at the head of a line.
func escapeLineStart(text string) string {
	rest := strings.TrimLeftFunc(text, unicode.IsDigit)
	number := text[:len(text)-len(rest)]
	if number != "" && (strings.HasPrefix(rest+" ", ". ") || strings.HasPrefix(rest+" ", ") ")) {
		return number + `\` + rest
	}
	if strings.ContainsAny(text[:1], "+-=") {
		return `\` + text
	}
	return text
}

func (m markdown) panel(heading string, panel report.Panel) {
	m.block(heading, panel.Title)
	switch block := panel.Block.(type) {
	case *report.Table:
		m.table(block)
	case *report.PolicyGrid:
		m.policyGrid(block)
	case report.Text:
		for _, paragraph := range block {
			m.block("%s", paragraph)
		}
	case *report.Regions:
		chosen, pages := chosenMaps(block)
		for _, page := range pages {
			for _, slice := range chosen {
				name, only := onePage(block, slice, page)
				only.Name = name
				m.drawing(&report.Regions{Choices: block.Choices, Slices: []report.Slice{only}})
			}
		}
	default:
		m.drawing(block)
	}
	m.block("%s", panel.Caption)
}

// drawing puts a block inside a fence longer than any run of backticks that it holds.
func (m markdown) drawing(block report.Block) {
	text := renderBlock(m.Look, block)
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	fmt.Fprintf(m.out, "%stext\n%s\n%s\n\n", fence, text, fence)
}

// table pads its cells, so that it reads well unrendered too.
func (m markdown) table(t *report.Table) {
	rows := append([]report.Row{{}}, rowsOf(t)...)
	for _, column := range t.Columns {
		if column.Unit != "" {
			column.Name += " (" + column.Unit + ")"
		}
		rows[0].Cells = append(rows[0].Cells, column.Name)
	}
	const narrowest, widest = 3, 40
	look := plot.Look{}
	widths := make([]int, len(t.Columns))
	for _, row := range rows {
		for i, cell := range row.Cells {
			indented := t.Columns[i].Left && strings.HasPrefix(cell, " ")
			cell = escapeInline(cell)
			if row.Main && cell != "" {
				cell = "**" + cell + "**"
			}
			if indented {
				cell = "&emsp;" + cell
			}
			row.Cells[i] = cell
			widths[i] = max(widths[i], narrowest, min(widest, look.Width(cell)))
		}
	}
	for n, row := range rows {
		rule := "|"
		for i, cell := range row.Cells {
			pad := strings.Repeat(" ", max(0, widths[i]-look.Width(cell)))
			dashes := strings.Repeat("-", widths[i]+1)
			if t.Columns[i].Left {
				cell += pad
				rule += ":" + dashes + "|"
			} else {
				cell = pad + cell
				rule += dashes + ":|"
			}
			m.out.WriteString("| " + cell + " ")
		}
		m.out.WriteString("|\n")
		if n == 0 {
			m.out.WriteString(rule + "\n")
		}
	}
	m.out.WriteByte('\n')
}
