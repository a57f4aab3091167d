package whatif

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// findings is the JSON result of a Monte Carlo run.
type findings struct {
	Draws          int            `json:"draws"`
	Seed           uint64         `json:"seed"`
	NominalCost    float64        `json:"nominal_cost"`
	Cost           *spread        `json:"cost"`
	Regret         *spread        `json:"regret"`
	Misses         float64        `json:"kept_misses"`
	Inputs         []inputFinding `json:"inputs"`
	Regression     *regression    `json:"regression"`
	KeptRegression *regression    `json:"kept_regression"`
	Policy         []partFinding  `json:"policy"`

	cost study.Quantity
}

type inputFinding struct {
	Key         string  `json:"key"`
	Name        string  `json:"name"`
	Low         float64 `json:"low"`
	High        float64 `json:"high"`
	Correlation float64 `json:"correlation"`
}

// partFinding is how one part of the best policy varies: its wins if it is a count or a choice, and else its spread.
type partFinding struct {
	Name   string  `json:"name"`
	Wins   []win   `json:"wins,omitempty"`
	Spread *spread `json:"spread,omitempty"`
	Never  float64 `json:"never,omitempty"` // the share of draws with no finite optimum

	nominal study.Quantity
}

type win struct {
	Choice string  `json:"choice"`
	Share  float64 `json:"share"`
}

func column(draws []draw, of func(draw) float64) []float64 {
	values := make([]float64, len(draws))
	for i, d := range draws {
		values[i] = of(d)
	}
	return values
}

func (u *uncertainty) find(draws []draw) findings {
	f := findings{Draws: len(draws), Seed: u.trial.Seed, NominalCost: u.summary.Cost.Value, cost: u.summary.Cost}
	best, kept := column(draws, func(d draw) float64 { return d.best }), column(draws, func(d draw) float64 { return d.kept })
	f.Cost = spreadOf(best)
	f.Regret = spreadOf(column(draws, func(d draw) float64 {
		if f.cost.Kind == study.Gain {
			return max(0, d.best-d.kept)
		}
		return max(0, d.kept-d.best)
	}))
	for _, d := range draws {
		if d.misses {
			f.Misses++
		}
	}
	f.Misses /= float64(len(draws))
	inputs := make([][]float64, len(u.doubts))
	for i, doubt := range u.doubts {
		inputs[i] = column(draws, func(d draw) float64 { return d.inputs[i] })
		r := doubt.ranges[0]
		f.Inputs = append(f.Inputs, inputFinding{doubt.key, doubt.name, r.low, r.high, math.Copysign(1, doubt.nominal) * orZero(stat.Correlation(inputs[i], best, nil))})
	}
	f.Regression, f.KeptRegression = regress(inputs, best), regress(inputs, kept)
	for i, q := range u.summary.Policy[:min(mostQuantities, len(u.summary.Policy))] {
		f.Policy = append(f.Policy, findPart(q, column(draws, func(d draw) float64 { return d.policy[i] })))
	}
	return f
}

func findPart(q study.Quantity, values []float64) partFinding {
	part, counts := partFinding{Name: q.Name, nominal: q}, map[float64]int{}
	if q.Kind != study.Whole {
		part.Spread, part.Never = spreadOf(values), 1
		if part.Spread != nil {
			part.Never = float64(len(values)-len(part.Spread.sorted)) / float64(len(values))
		}
		return part
	}
	for _, v := range values {
		counts[v]++
	}
	for _, v := range slices.Sorted(maps.Keys(counts)) {
		part.Wins = append(part.Wins, win{q.Format(v), float64(counts[v]) / float64(len(values))})
	}
	return part
}

func (u *uncertainty) report(all []draw) (*report.Report, error) {
	r := newReport(u.scenario, u.nominal)
	draws := slices.DeleteFunc(slices.Clone(all), func(d draw) bool { return d.err != nil })
	if failed := slices.IndexFunc(all, func(d draw) bool { return d.err != nil }); 2*len(draws) < len(all) {
		return nil, fmt.Errorf("most draws have no answer; for one: %w", all[failed].err)
	} else if failed >= 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("The figures leave out %s with no answer. For one: %v", report.Count(len(all)-len(draws), "draw"), all[failed].err))
	}
	for _, doubt := range u.doubts {
		if doubt.cut {
			r.Warnings = append(r.Warnings, fmt.Sprintf("The range of %s was cut to what the field allows.", doubt.key))
		}
	}
	f := u.find(draws)
	if f.Misses > 0 {
		r.Warnings = append(r.Warnings, "In "+report.Percent(f.Misses)+" of draws the kept policy is cheaper than the one found, as it is when it misses a target or a limit. The regret counts those as 0.")
	}
	r.Answer = fmt.Sprintf("Nine times in ten, the %s is %s.", strings.ToLower(f.cost.Name), between(f.cost, f.Cost.P05, f.Cost.P95))
	if f.Regret != nil {
		r.Answer += " Keeping this policy loses " + f.loss(f.Regret.Mean) + " on average."
	}
	r.Headline = report.Figure{Name: "Mean " + strings.ToLower(f.cost.Name), Value: f.Cost.Mean, Text: f.cost.Format(f.Cost.Mean)}
	r.Remarks = []string{report.Count(len(draws), "draw")}
	if len(all) < u.trial.Count {
		r.Remarks[0] += " so far"
	}
	r.Remarks = append(r.Remarks, f.ranked()[0].Name+" matters most")
	r.Result, r.Rows = report.Encoded(f), "inputs"
	var parts []func() report.Panel
	for _, part := range f.Policy {
		parts = append(parts, part.panel)
	}
	r.Views = []*report.View{report.NewView("Spread", f.spreadPanel), report.NewView("Tornado", f.tornado), report.NewView("Regression", f.regressionPanel)}
	if parts != nil {
		r.Views = append(r.Views, report.NewView("Policy", parts...))
	}
	if f.Regret != nil {
		r.Views = append(r.Views, report.NewView("Regret", f.regretPanel))
	}
	return r, nil
}

// loss writes a regret as a share of the cost, where there is one.
func (f findings) loss(regret float64) string {
	if share := regret / math.Abs(f.Cost.Mean); share < 1e-6 || regret == 0 {
		return "nothing"
	} else if share < 1e-4 {
		return "under 0.01%"
	} else if finite(share) {
		return report.Percent(share)
	}
	return f.cost.Format(regret)
}

func (f findings) ranked() []inputFinding {
	return slices.SortedStableFunc(slices.Values(f.Inputs), func(a, b inputFinding) int {
		return cmp.Compare(math.Abs(b.Correlation), math.Abs(a.Correlation))
	})
}
