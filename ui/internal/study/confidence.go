package study

import (
	"context"
	"fmt"

	"overhaul/engine"
	"overhaul/ui/internal/report"
)

// ConfidenceViewName is the name of the report.ConfidenceView, which a scenario has while it holds its fitted values.
const ConfidenceViewName = "Doubt"

const confidenceTitle = "What the records allow"

// describeFit says where a fitted life came from, and adds the view of its confidence range.
func describeFit(solution Solution, r *report.Report) {
	source := solution.Scenario.Fit.Source
	if source == "" {
		return
	}
	if !solution.Fitted() {
		r.Remarks = append(r.Remarks, "changed since it was fitted")
		return
	}
	r.Remarks = append(r.Remarks, "fitted to "+source)
	build := func(ctx context.Context) ([]report.Panel, error) {
		confidence, err := solution.ConfidenceRange(ctx)
		if err != nil {
			return nil, err
		}
		if solution.Advised() == nil {
			return []report.Panel{confidencePanel(confidence)}, nil
		}
		a := newAdviser(solution)
		text := append(a.confidenceSentences(), "19 times in 20, the best policy for the true life lies in these "+
			"ranges.")
		text = append(text, rangeSentences(confidence)...)
		return []report.Panel{{Title: confidenceTitle, Block: text}, a.opinionsPanel()}, nil
	}
	r.Views = append(r.Views, &report.View{Name: ConfidenceViewName, Kind: report.ConfidenceView, Build: build})
}

// confidencePanel is sentences, since a table of amounts with their units does not fit beside the form.
func confidencePanel(c engine.ConfidenceRange) report.Panel {
	text := rangeSentences(c)
	loss := c.Cost.Format(c.Loss)
	if c.Regret < 100 {
		loss += " (" + report.Percent(c.Regret) + ")"
	}
	text = append(text, "At worst within the fit's 95% bounds, this policy costs "+
		loss+" more than the best one would.")
	if c.Warning != "" {
		text = append(text, "In part of that range: "+c.Warning)
	}
	if c.Unsolved > 0 {
		points := report.Count(c.Unsolved, "point")
		text = append(text, "It may be more: at "+points+" within them the study has no answer.")
	}
	return report.Panel{Title: confidenceTitle, Block: text}
}

func rangeSentences(c engine.ConfidenceRange) (text report.Text) {
	for _, part := range c.Policy {
		text = append(text, rangeSentence(part))
	}
	return append(text, rangeSentence(c.Cost))
}

func rangeSentence(r engine.Range) string {
	low, high := r.Format(r.Low), r.Format(r.High)
	if low == high {
		return fmt.Sprintf("%s: %s throughout.", r.Name, low)
	}
	return fmt.Sprintf("%s: %s, from %s to %s.", r.Name, r.Quantity, low, high)
}
