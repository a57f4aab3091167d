package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// noteLife shows the mean and the B10 life under the last field of a life whose keys start with prefix.
func noteLife(r *report.Report, prefix string, l model.Life) {
	d, err := life.New(l)
	if err != nil {
		return
	}
	mean := "endless"
	if !math.IsInf(d.Mean(), 1) {
		mean = report.Digits(d.Mean(), 3)
	}
	fields := l.Fields(prefix)
	r.Notes[fields[len(fields)-1].Key] = "mean " + mean + " · B10 " + report.Digits(life.Quantile(d, 0.1), 3)
}

// lifeAt reads the life whose keys start with prefix. It fails where there is none, or none that is whole.
func lifeAt(s *model.Scenario, prefix string) (model.Life, bool) {
	var l model.Life
	members := map[string]*float64{"shape": &l.Shape, "scale": &l.Scale, "mean": &l.Mean, "sd": &l.SD, "mu": &l.Mu, "sigma": &l.Sigma}
	choice, err := s.Field(prefix + "distribution")
	if err != nil {
		return l, false
	}
	name, _ := choice.Value().(model.Text)
	l.Distribution = string(name)
	parameters := l.Fields("")[1:]
	for _, parameter := range parameters {
		f, err := s.Field(prefix + parameter.Key)
		if err != nil {
			return l, false
		}
		x, _ := f.Value().(model.Number)
		*members[parameter.Key] = float64(x)
		if !f.Range.Holds(float64(x)) {
			return l, false
		}
	}
	return l, len(parameters) > 0
}

// matchLives returns, for each setting that switches a distribution, the parameters that keep the mean
// and the spread, less those that the settings give themselves, and a sentence that says so.
func matchLives(s *model.Scenario, settings []model.Setting) (matched []model.Setting, notes []string) {
	for _, setting := range settings {
		prefix, ok := strings.CutSuffix(setting.Key, "distribution")
		if !ok {
			continue
		}
		name, _ := setting.Value.(model.Text)
		chosen := strings.ToLower(strings.TrimSpace(string(name)))
		open := slices.DeleteFunc(model.Life{Distribution: chosen}.Fields(prefix)[1:], func(f model.Field) bool {
			return slices.ContainsFunc(settings, func(given model.Setting) bool { return given.Key == f.Key })
		})
		if len(open) == 0 {
			continue
		}
		old, ok := lifeAt(s, prefix)
		if !ok || old.Distribution == chosen {
			continue
		}
		before, _ := life.New(old)
		like, _ := life.Match(before, chosen)
		var words []string
		for _, f := range like.Fields(prefix) {
			if slices.ContainsFunc(open, func(wanted model.Field) bool { return wanted.Key == f.Key }) {
				x := rounded(float64(f.Value().(model.Number)), f.Range)
				matched = append(matched, model.Setting{Key: f.Key, Value: x})
				words = append(words, strings.TrimPrefix(f.Key, prefix)+" "+report.Short(float64(x)))
			}
		}
		after, _ := life.New(like)
		reason := "to keep the mean and spread"
		switch {
		case len(open) < len(like.Fields(prefix))-1:
			reason = "as it was not given; check it"
		case math.IsInf(before.Mean(), 1):
			reason = "to keep the median"
		case !(math.Abs(after.SD()/before.SD()-1) < 1e-3):
			reason = "to keep the mean; the spread differs"
		}
		notes = append(notes, fmt.Sprintf("The %s life has %s, %s.", chosen, strings.Join(words, " and "), reason))
	}
	return matched, notes
}
