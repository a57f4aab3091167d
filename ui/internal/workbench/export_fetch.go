package workbench

import (
	"regexp"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
)

// fetchPage shows a visitor the command that brings the report to their own computer. It has no border,
// so that the command can be selected.
type fetchPage struct {
	w          *Workbench
	text, line string
}

func (d *desk) fetchPage() *fetchPage {
	const where = "on your own computer. In place of HOST, put what you gave ssh to get here:"
	const solve = "ssh HOST solve "
	end := " --format html > " + fileName(study.Title(d.scenario)) + ".html"
	if source, ok := d.asArguments(); ok {
		return &fetchPage{d.w, "Run this " + where, solve + source + end}
	}
	return &fetchPage{d.w, "Copy the scenario out with c, and save it as mine.toml. Then run this " + where, solve + "- < mine.toml" + end}
}

// asArguments writes the scenario as a name and --set flags, if that takes no quotes, since it passes through two shells.
func (d *desk) asArguments() (string, bool) {
	if !d.document.IsFile && !slices.Contains(presets.Names(), d.document.Name) {
		return "", false // it came from a fit or a lesson, so the host has nothing by that name
	}
	words, again := []string{d.document.Name}, []model.Setting(nil)
	for _, change := range study.Changes(d.document.Scenario, d.scenario) {
		text := typedText(change.Now)
		if flag, ok := change.Now.Value().(model.Flag); ok {
			text = flag.String()
		} else if change.Now.Value() == nil {
			text = change.Now.Blank
		}
		words, again = append(words, "--set", change.Now.Key+"="+text), append(again, model.ParseSettings(change.Now.Key, text)...)
	}
	line := strings.Join(words, " ")
	same, err := study.Apply(d.document.Scenario, again...)
	return line, err == nil && same.Equal(d.scenario) && len(line) < 300 && len(strings.Fields(line)) == len(words) &&
		regexp.MustCompile(`^\w[\w .=/+-]*$`).MatchString(line)
}

func (p *fetchPage) draw(a plot.Area) {
	a = a.Part(1, 1, a.W-2, a.H)
	y, line := a.Paragraph(0, p.text, plot.Plain)+1, ""
	for word := range strings.FieldsSeq(p.line) {
		if line != "" && a.Width(line+word)+1 > a.W {
			a.Write(0, y, line+`\`, plot.Strong)
			y, line = y+1, ""
		}
		line += word + " "
	}
	a.Write(0, y, line, plot.Strong)
}

func (*fetchPage) hint() note { return note{} }

func (p *fetchPage) bindings() []binding {
	return []binding{{keys: "esc enter q", verb: "back", do: func(string) { p.w.dismiss(p) }}}
}
