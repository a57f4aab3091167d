package fitting

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/ui/internal/report"
	"overhaul/ui/internal/study"
)

// scenario returns a study of the best fit, with its uncertainty, and with stand-ins for the costs.
func (f fitted) scenario(ctx context.Context, name, note string, settings ...model.Setting) (*model.Scenario, error) {
	s, err := model.New(name)
	if err != nil {
		return nil, err
	}
	e := f.best
	s.Title, s.Units = f.source, f.units.Units
	if slices.Contains(Extensions, strings.ToLower(filepath.Ext(f.source))) {
		s.Title = strings.TrimSuffix(f.source, filepath.Ext(f.source))
	}
	s.Fit = model.Fit{Source: fmt.Sprintf("%s in %s (%s)", count(f.failures, "failure"), f.source, modelName(e.Model)), Note: note}
	settings = slices.Concat(settings, study.StandIns(name), []model.Setting{{Key: "life.distribution", Value: model.Text(e.Life.Distribution)}})
	var carried []int // the last factor is the PM's, if it has one
	for i, p := range e.Parameters {
		key := "life." + p.Name
		if p.Name == fit.PMFactor || p.Name == fit.RepairFactor {
			key = "repair.age_factor"
			if i < len(e.Parameters)-1 {
				continue
			}
		}
		carried, s.Fit.Keys = append(carried, i), append(s.Fit.Keys, key)
		settings = append(settings, model.Setting{Key: key, Value: model.Number(rounded(p.Value))})
	}
	s, err = s.With(settings...)
	if err != nil {
		return nil, fmt.Errorf("this fit lies beyond what a study takes: %w", err)
	}
	edge, err := e.Edge(ctx)
	s.Fit.Values = make([][]float64, 1+len(edge))
	for n, i := range carried {
		field, _ := s.Field(s.Fit.Keys[n])
		s.Fit.Values[0] = append(s.Fit.Values[0], rounded(e.Parameters[i].Value))
		for row, values := range edge {
			s.Fit.Values[row+1] = append(s.Fit.Values[row+1], min(max(rounded(values[i]), field.Range.Min), field.Range.Max))
		}
	}
	return s, err
}

// rounded keeps six digits, which is more than any records give.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 6, 64), 64)
	return x
}

// decide makes the settings. If they give a fitted study its costs, it adds the policy to the report.
func (o *Outcome) decide(ctx context.Context, settings []model.Setting) (err error) {
	if len(settings) == 0 {
		return nil
	}
	if o.Scenario == nil {
		return o.Unusable
	}
	o.Scenario, err = study.Apply(o.Scenario, settings...)
	if err == nil {
		err = o.Scenario.Validate()
	}
	if err != nil {
		return fmt.Errorf("--set %w", err)
	}
	r := o.Report
	if o.Scenario.Fit.Source == "" {
		return nil
	}
	if missing := study.StillStandIns(o.Scenario); len(missing) > 0 {
		r.Warnings = append(r.Warnings, "For a policy, also --set "+strings.Join(missing, " and ")+".")
		return nil
	}
	solution, err := study.Solve(ctx, o.Scenario, study.Watch{})
	if err != nil {
		return err
	}
	policy := study.Report(o.Scenario, solution)
	r.Answer, r.Remarks = policy.Answer+" "+r.Answer, slices.Insert(r.Remarks, 0, policy.Headline.String())
	r.Warnings, r.Inputs, r.Result = append(r.Warnings, policy.Warnings...), o.Scenario, r.Result.With("policy", policy.Result)
	if at := slices.IndexFunc(policy.Views, func(v *report.View) bool { return v.Name == study.DoubtView }); at >= 0 {
		r.Views = slices.Insert(r.Views, 0, policy.Views[at])
	}
	return nil
}
