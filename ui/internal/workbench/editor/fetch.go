package editor

import (
	"regexp"
	"slices"
	"strings"

	"overhaul/model"
	"overhaul/presets"
	"overhaul/ui/internal/library"
	"overhaul/ui/internal/plot"
	"overhaul/ui/internal/study"
	"overhaul/ui/internal/workbench/dialog"
	"overhaul/ui/internal/workbench/form"
	"overhaul/ui/internal/workbench/reportview"
	"overhaul/ui/internal/workbench/screen"
)

// remoteExports offers a user over SSH the command that brings the plain result to their own computer.
func (m *Model) remoteExports() []dialog.Answer {
	if m.mode != nil {
		return nil
	}
	return []dialog.Answer{{Key: "l", Text: "or show the ssh command that fetches it as a file", Do: m.showFetchPage}}
}

func (m *Model) showFetchPage() {
	const where = "on your own computer. In place of HOST, put what you gave ssh to get here:"
	text := "Run this " + where
	source, ok := m.asArguments()
	savingHelps := !library.IsGuest(m.common.Library) && (m.Unsaved() || !m.document.IsFile)
	if !ok && savingHelps {
		text = "Save the scenario first: press esc, and then s. After that, e and l show the command."
		m.common.Push(&fetchPage{common: m.common, text: text})
		return
	}
	if !ok {
		text = "Copy the scenario out with c, and save it as mine.toml. Then run this " + where
		source = "- < mine.toml"
	}
	file := reportview.FileName(study.Title(m.scenario)) + ".html"
	m.common.Push(&fetchPage{m.common, text, "ssh HOST solve " + source + " --format html > " + file})
}

// asArguments writes the scenario as a name and --set flags. They pass through two shells, so it reports
// false if they would need quotes.
func (m *Model) asArguments() (string, bool) {
	const maxLength = 300
	if !m.document.IsFile && !slices.Contains(presets.Names(), m.document.Name) {
		return "", false // it came from a fit or a lesson, so the host has nothing by that name
	}
	words := []string{m.document.Name}
	var settings []model.Setting
	for _, change := range study.Changes(m.document.Scenario, m.scenario) {
		text := argumentText(change.Now)
		words = append(words, "--set", change.Now.Key+"="+text)
		settings = append(settings, model.ParseSettings(change.Now.Key, text)...)
	}
	rebuilt, err := m.document.Scenario.With(settings...)
	if err != nil || !rebuilt.Equal(m.scenario) {
		return "", false
	}
	line := strings.Join(words, " ")
	needsNoQuotes := len(strings.Fields(line)) == len(words) && regexp.MustCompile(`^\w[\w .=/+-]*$`).MatchString(line)
	return line, needsNoQuotes && len(line) < maxLength
}

// argumentText writes a field's value as --set takes it.
func argumentText(f model.Field) string {
	switch v := f.Value().(type) {
	case nil:
		return f.Blank
	case model.Flag, model.Number:
		return v.String()
	case model.Text:
		return string(v)
	}
	return form.TypedText(f)
}

// fetchPage shows a command. It has no border, so that the command can be selected.
type fetchPage struct {
	common        *screen.Common
	text, command string
}

func (p *fetchPage) Draw(a plot.Area) {
	a = a.Part(1, 1, a.W-2, a.H)
	y := a.Paragraph(0, p.text, plot.Plain) + 1
	line := ""
	for word := range strings.FieldsSeq(p.command) {
		if line != "" && a.Width(line+word)+1 > a.W {
			a.Write(0, y, line+`\`, plot.Strong)
			line = ""
			y++
		}
		line += word + " "
	}
	a.Write(0, y, line, plot.Strong)
}

func (*fetchPage) Hint() screen.Notice { return screen.Notice{} }

func (p *fetchPage) Bindings() []screen.Binding {
	return []screen.Binding{p.common.Back("esc enter q", p)}
}
