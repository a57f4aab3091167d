package study

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"overhaul/engine/parallel"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// DoubtView names the view that a scenario has while it holds the values that were fitted.
const DoubtView = "Doubt"

func init() { addenda = append(addenda, addDoubt) }

func addDoubt(s *model.Scenario, solution Solution, r *report.Report) {
	if s.Fit.Source == "" {
		return
	}
	if !holdsFit(s) {
		r.Remarks = append(r.Remarks, "changed since it was fitted")
		return
	}
	r.Remarks = append(r.Remarks, "fitted to "+s.Fit.Source)
	if s.Fit.Note != "" {
		r.Warnings = append(r.Warnings, s.Fit.Note)
	}
	r.Views = append(r.Views, &report.View{Name: DoubtView, Build: func(ctx context.Context) ([]report.Panel, error) {
		d, err := weighDoubt(ctx, s, solution)
		if err != nil {
			return nil, err
		}
		return []report.Panel{d.panel()}, nil
	}})
	r.Result = r.Result.With("doubt", func() (json.RawMessage, error) {
		d, err := weighDoubt(context.Background(), s, solution)
		if err != nil {
			return nil, err
		}
		return json.Marshal(d.result())
	})
}

// holdsFit reports whether the fitted fields still have their fitted values.
func holdsFit(s *model.Scenario) bool {
	if len(s.Fit.Values) < 2 || len(s.Fit.Keys) == 0 {
		return false
	}
	for i, key := range s.Fit.Keys {
		if f, err := s.Field(key); err != nil || i >= len(s.Fit.Values[0]) || f.Value() != model.Value(model.Number(s.Fit.Values[0][i])) {
			return false
		}
	}
	return true
}

// doubt is how far the best policy moves around the edge of a fit's confidence region.
type doubt struct {
	best      []Quantity // the policy, and then its cost, at the estimate
	low, high []float64
	regret    float64 // the most that the scenario's own policy costs above the best, as a share of that
	loss      float64 // the most in money
	unsolved  int
	warning   string // one that the study gives at the edge, and not at the estimate
}

func weighDoubt(ctx context.Context, s *model.Scenario, kept Solution) (doubt, error) {
	var free []model.Setting // a policy that the user fixed is judged against the best
	for _, f := range s.Fields() {
		if f.Blank == "best" {
			free = append(free, model.Setting{Key: f.Key})
		}
	}
	bests, costs := make([][]Quantity, len(s.Fit.Values)), make([]float64, len(s.Fit.Values))
	warnings := make([][]string, len(bests))
	err := parallel.Each(ctx, len(bests), nil, func(row int) error {
		settings := slices.Clone(free)
		for i, key := range s.Fit.Keys {
			settings = append(settings, model.Setting{Key: key, Value: model.Number(s.Fit.Values[row][i])})
		}
		truth, err := s.With(settings...)
		var solution Solution
		if err == nil {
			solution, err = Solve(ctx, truth, Watch{})
		}
		if err == nil {
			costs[row], err = kept.CostUnder(ctx, truth)
		}
		if err == nil {
			summary := solution.Summary()
			bests[row], warnings[row] = append(slices.Clone(summary.Policy), summary.Cost), solution.Warnings()
		} else if row == 0 {
			return err
		}
		return nil
	})
	if err != nil {
		return doubt{}, err
	}
	d := doubt{best: bests[0]}
	for _, q := range d.best {
		d.low, d.high = append(d.low, q.Value), append(d.high, q.Value)
	}
	for row, best := range bests {
		if len(best) != len(d.best) {
			d.unsolved++
			continue
		}
		if len(warnings[row]) > len(warnings[0]) {
			d.warning = warnings[row][len(warnings[row])-1]
		}
		for i, q := range best {
			d.low[i], d.high[i] = min(d.low[i], q.Value), max(d.high[i], q.Value)
		}
		if least := best[len(best)-1].Value; costs[row] > least {
			d.regret, d.loss = max(d.regret, costs[row]/least-1), max(d.loss, costs[row]-least)
		}
	}
	return d, nil
}

// panel is sentences, since a table of amounts with their units does not fit beside the form.
func (d doubt) panel() report.Panel {
	var text report.Text
	for i, q := range d.best {
		if low, high := q.Format(d.low[i]), q.Format(d.high[i]); low == high {
			text = append(text, fmt.Sprintf("%s: %s throughout.", q.Name, low))
		} else {
			text = append(text, fmt.Sprintf("%s: %s, from %s to %s.", q.Name, q, low, high))
		}
	}
	loss := d.best[len(d.best)-1].Format(d.loss)
	if d.regret < 100 {
		loss += " (" + report.Percent(d.regret) + ")"
	}
	text = append(text, "At worst within the fit's 95% bounds, this policy costs "+loss+" more than the best one would.")
	if d.warning != "" {
		text = append(text, "In part of that range: "+d.warning)
	}
	if d.unsolved > 0 {
		text = append(text, "It may be more: at "+report.Count(d.unsolved, "point")+" within them the study has no answer.")
	}
	return report.Panel{Title: "What the records allow", Block: text}
}

type doubtResult struct {
	Ranges []doubtRange `json:"ranges"`
	Regret *float64     `json:"regret"`
	Loss   *float64     `json:"loss"`
}

type doubtRange struct {
	Name string   `json:"name"`
	Best *float64 `json:"best"`
	Low  *float64 `json:"low"`
	High *float64 `json:"high"`
}

func (d doubt) result() doubtResult {
	r := doubtResult{Regret: finiteOrNull(d.regret), Loss: finiteOrNull(d.loss)}
	for i, q := range d.best {
		r.Ranges = append(r.Ranges, doubtRange{q.Name, finiteOrNull(q.Value), finiteOrNull(d.low[i]), finiteOrNull(d.high[i])})
	}
	return r
}
