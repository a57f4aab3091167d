package study

import (
	"math"
	"slices"
	"strings"

	"overhaul/engine/life"
	"overhaul/model"
	"overhaul/ui/internal/report"
)

// matchFixedLives does what matchLives does, for a part whose life turns from fixed to random or back. The
// mean stays. A fixed life has no spread to keep, so it takes that of a Weibull life of shape 4.
func matchFixedLives(s *model.Scenario, settings []model.Setting) (matched []model.Setting, notes []string) {
	line, ok := s.Study.(*model.Shutdown)
	if !ok {
		return nil, nil
	}
	for _, setting := range settings {
		key, ok := strings.CutSuffix(setting.Key, ".distribution")
		if !ok {
			continue
		}
		choice, err := s.Field(setting.Key)
		if err != nil {
			continue
		}
		name, _ := setting.Value.(model.Text)
		part, chosen := line.Parts[choice.Item], strings.ToLower(strings.TrimSpace(string(name)))
		var wanted []model.Setting
		if fixed := chosen == "" || chosen == choice.Blank; fixed && part.Life.Distribution != "" {
			if d, err := life.New(part.Life); err == nil && !math.IsInf(d.Mean(), 1) {
				wanted = []model.Setting{{Key: key, Value: rounded(d.Mean(), model.Range{Min: 1e-12, Max: 1e15})}}
			}
		} else if !fixed && part.Life.Distribution == "" && part.FixedLife > 0 {
			d, _ := life.New(model.Life{Distribution: model.Weibull, Shape: 4, Scale: part.FixedLife / math.Gamma(1.25)})
			if like, err := life.Match(d, chosen); err == nil {
				for _, f := range like.Fields(key + ".")[1:] {
					wanted = append(wanted, model.Setting{Key: f.Key, Value: rounded(float64(f.Value().(model.Number)), f.Range)})
				}
			}
		}
		var words []string
		for _, w := range wanted {
			if !slices.ContainsFunc(settings, func(given model.Setting) bool { return given.Key == w.Key }) {
				matched = append(matched, w)
				words = append(words, w.Key[strings.LastIndexByte(w.Key, '.')+1:]+" "+report.Short(float64(w.Value.(model.Number))))
			}
		}
		if words != nil {
			notes = append(notes, part.Name+" now has "+strings.Join(words, " and ")+", from its former mean life; check it.")
		}
	}
	return matched, notes
}

func rounded(x float64, allowed model.Range) model.Number {
	return model.Number(max(allowed.Min, min(allowed.Max, significant(x, 6))))
}
