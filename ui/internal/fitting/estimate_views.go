package fitting

import (
	"math"
	"slices"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

func (f fitted) boundsMethod() string {
	switch {
	case f.best.Credible:
		return "posterior"
	case f.best.Failures == 0:
		return "Weibayes"
	}
	return "likelihood ratio"
}

// ModelKey is the key of the setting that a row of the ranking offers: its value is for Options.Prefer.
const ModelKey = "model"

// tableViews returns the views of the parameters and, if there was a choice, of the ranking.
func (f fitted) tableViews() []*report.View {
	views := []*report.View{report.NewView("Bounds", f.boundsPanel)}
	if len(f.Estimates)+len(f.Refusals) > 1 {
		views = append(views, report.NewView("Models", f.rankingPanel))
	}
	return views
}

func (f fitted) boundsPanel() report.Panel {
	var rows []report.Row
	add := func(label string, p fit.Parameter) {
		rows = append(rows, report.Row{Cells: []string{label, report.Number(p.Value), boundsText(p, report.Number)}})
	}
	for _, p := range f.best.Parameters {
		add(f.parameterLabel(p.Name), p)
	}
	if f.best.B10.Name != "" { // a repair model has neither
		add(f.withTimeUnit("B10 life"), f.best.B10)
		add(f.withTimeUnit("Median life"), f.best.Median)
	}
	caption := "Log-likelihood " + report.Fixed(f.best.LogLikelihood, 3) + " at its maximum. "
	if f.best.Credible || f.best.Failures == 0 {
		caption = ""
	}
	return report.Panel{
		Title:   modelName(f.best.Model) + " fit",
		Block:   report.NewTable([]report.Column{{Left: true}, {Name: "Estimate"}, {Name: "95% bounds"}}, rows),
		Caption: caption + "Bounds by " + f.boundsMethod() + ".",
	}
}

// otherLabels are of the parameters that a life has no field for. A location of 0 is one.
var otherLabels = map[string]string{
	fit.RepairFactor: "Age kept by a repair", fit.PMFactor: "Age kept by a PM", "location": "Location",
}

// parameterLabel names a parameter as a scenario's form does, with its unit.
func (f fitted) parameterLabel(name string) string {
	for _, field := range f.best.Life.Fields("life.") {
		if field.Key != "life."+name {
			continue
		}
		label := report.InputName(field)
		if field.List != "" {
			label = field.Label + " of " + f.best.Life.Parts()[field.Item].Name
		}
		if field.Unit == model.Time {
			return f.withTimeUnit(label)
		}
		return label
	}
	return otherLabels[name]
}

func (f fitted) rankingPanel() report.Panel {
	var rows []report.Row
	for _, e := range f.Estimates {
		rows = append(rows, f.rankingRow(e))
	}
	caption := "Lower is better. The records hardly tell apart models within 2 of the best."
	if slices.ContainsFunc(f.Estimates, func(e *fit.Estimate) bool { return math.IsInf(e.AICc, 1) }) {
		caption = "The records are too few for AICc, so the order is by AIC, and says little."
	}
	for _, refusal := range f.Refusals { // a small pane cuts the caption, so the cursor gives each cause too
		rows = append(rows, report.Row{
			Cells:   []string{modelName(refusal.Model), "", "", "", "no fit"},
			Reading: report.Reading{Text: "No fit: " + refusal.Cause + "."},
		})
		caption += " " + modelName(refusal.Model) + " has no fit: " + refusal.Cause + "."
	}
	columns := []report.Column{
		{Name: "Model", Left: true}, {Name: "AICc"}, {Name: "Behind"}, {Name: "ln L"}, {Name: "Parameters", Left: true},
	}
	return report.Panel{Title: "Models, best first", Block: report.NewTable(columns, rows), Caption: caption}
}

func (f fitted) rankingRow(e *fit.Estimate) report.Row {
	return report.Row{
		Main: e == f.best,
		Cells: []string{
			modelName(e.Model),
			report.Fixed(e.AICc, 1),
			report.Fixed(e.AICc-f.Estimates[0].AICc, 1),
			report.Fixed(e.LogLikelihood, 2),
			parametersText(e),
		},
		Reading: report.Reading{
			Text: modelName(e.Model) + ": " + parametersText(e),
			Verb: "use this model",
			Set:  []model.Setting{{Key: ModelKey, Value: model.Text(e.Model)}},
		},
	}
}
