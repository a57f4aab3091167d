package whatif

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine"
	"overhaul/engine/advice"
	"overhaul/engine/solver"
	"overhaul/engine/whatif"
	"overhaul/model"
	"overhaul/model/distribution"
)

// usualPercent is how far an input is drawn either way, unless the user says otherwise.
const usualPercent = 100 * defaultShare

// UsualRanges returns the ranges that the workbench's uncertainty tool draws from, as ParseInputs takes them, and the
// scenario that has those fields. They are the guesses or, if there are none, the costs, the lives and what a
// repair does. No ranges at all leave it to the command's default.
func UsualRanges(s *model.Scenario) (*model.Scenario, []string, error) {
	s, ranges, err := guessRanges(s)
	if err != nil || len(ranges) > 0 {
		return s, ranges, err
	}
	s, ranges, err = lifeRanges(s)
	if err != nil {
		return nil, nil, err
	}
	_, noCost := whatif.Costs(s, defaultShare)
	if noCost == nil {
		ranges = slices.Insert(ranges, 0, fmt.Sprintf("%g%%", usualPercent))
	}
	return s, ranges, nil
}

// guessRanges is UsualRanges for the guesses alone.
func guessRanges(s *model.Scenario) (*model.Scenario, []string, error) {
	s, keys, err := withShapes(s, s.Guessed())
	if err != nil {
		return nil, nil, err
	}
	return s, rangesOf(s, keys), nil
}

// lifeRanges is UsualRanges for the lives and what a repair does. It leaves out what a fit's own draws vary.
func lifeRanges(s *model.Scenario) (*model.Scenario, []string, error) {
	inputs := studyInputs(s)
	hasDraws := advice.Applies(s)
	var keys []string
	for _, f := range s.Fields() {
		isDrawn := hasDraws && (strings.HasPrefix(f.Key, "life.") || slices.Contains(s.Fit.Keys, f.Key))
		if isLifeOrRepair(f, inputs) && !isDrawn {
			keys = append(keys, f.Key)
		}
	}
	s, keys, err := withShapes(s, keys)
	if err != nil {
		return nil, nil, err
	}
	return s, rangesOf(s, keys), nil
}

// studyInputs returns what a scenario's study says of its own keys.
func studyInputs(s *model.Scenario) solver.Inputs {
	study, _ := engine.StudyOf(s) // a scenario with no study has no such keys, and its solve reports the fault
	return study.Inputs
}

// isWithin reports whether a key is one of some keys, or lies below one.
func isWithin(key string, keys []string) bool {
	return slices.ContainsFunc(keys, func(k string) bool { return key == k || strings.HasPrefix(key, k+".") })
}

// isLifeOrRepair reports whether a field says how long a unit lasts, or what a PM does to it. The parts of a life
// count by their times alone, which keeps the inputs few enough to tell apart.
func isLifeOrRepair(f model.Field, inputs solver.Inputs) bool {
	isLife := slices.Contains(strings.Split(f.Key, "."), "life") || isWithin(f.Key, inputs.OtherLives)
	switch {
	case f.Hidden:
		return false
	case isLife && strings.Contains(f.Key, ".parts"):
		return f.Unit == model.Time
	}
	return isLife || isWithin(f.Key, inputs.PMEffects)
}

// withShapes states by shape and scale each life whose pattern of failure is among some keys, since a choice
// cannot be drawn from a range. It returns the keys as they then are.
func withShapes(s *model.Scenario, keys []string) (*model.Scenario, []string, error) {
	var settings []model.Setting
	for i, key := range keys {
		prefix, isPattern := strings.CutSuffix(key, "pattern")
		if !isPattern {
			continue
		}
		shape, err := s.Field(prefix + "shape")
		if err != nil {
			return nil, nil, err
		}
		settings = append(settings, model.Setting{Key: shape.Key, Value: shape.Value()})
		keys[i] = shape.Key
		mean := slices.Index(keys, prefix+"mean")
		if mean >= 0 {
			keys[mean] = prefix + "scale"
		}
	}
	if settings == nil {
		return s, keys, nil
	}
	s, err := s.With(settings...)
	return s, keys, err
}

// rangesOf returns KEY=25% for each key that holds a number to vary. Among many, the same field of every item of a
// list moves as one.
func rangesOf(s *model.Scenario, keys []string) (ranges []string) {
	const mostSeparate = 24
	inputs := studyInputs(s)
	seen := map[string]bool{}
	for _, key := range keys {
		path := strings.Split(key, ".")
		if len(keys) > mostSeparate && path[0] == "component" {
			path[1] = "*"
		}
		name := strings.Join(path, ".")
		if seen[name] {
			continue
		}
		f, err := s.Field(key)
		if err != nil || !canVary(f, inputs) {
			continue
		}
		owner := name
		if f.Stochastic { // the cells of a grid of chances are tied by their sums, so one stands for all
			owner = f.Moved(0).Key
		}
		if !seen[owner] {
			ranges = append(ranges, name+"="+rangeOf(s, f))
		}
		seen[owner] = true
		seen[name] = true
	}
	return ranges
}

// canVary reports whether a share of a field's value is a range that could move the answer.
func canVary(f model.Field, inputs solver.Inputs) bool {
	x, _ := f.Value().(model.Number)
	isCosts := f.Kind == model.VectorField && !f.Stochastic
	isAside := strings.HasPrefix(f.Key, "units.") || strings.HasPrefix(f.Key, "present.")
	neutral, hasNeutral := inputs.Neutral[f.Key]
	isNeutral := hasNeutral && float64(x) == neutral
	return (x != 0 || isCosts) && !f.Hidden && !isAside && !isNeutral
}

// rangeOf returns the range of one field: a share either way, or LOW:HIGH.
func rangeOf(s *model.Scenario, f model.Field) string {
	x, _ := f.Value().(model.Number)
	percent := usualPercent
	prefix := f.Key[:strings.LastIndex(f.Key, ".")+1]
	name := strings.TrimPrefix(f.Key, prefix)
	switch {
	case isLogTime(s, prefix, name): // the time moves by the usual share: ln 1.25 = 0.223
		if f.List == "" {
			return (x - 0.223).String() + ":" + (x + 0.223).String()
		}
		percent = min(percent, 22.3/max(float64(x), -float64(x)))
	case name == "typical" || name == "earliest": // the two ranges must not meet
		typical, earliest := numberAt(s, prefix+"typical"), numberAt(s, prefix+"earliest")
		percent = min(percent, 70*(typical-earliest)/(typical+earliest))
	}
	return fmt.Sprintf("%.2g%%", percent)
}

// isLogTime reports whether a parameter, of the life whose keys start with a prefix, is the logarithm of a time.
func isLogTime(s *model.Scenario, prefix, name string) bool {
	choice, err := s.Field(prefix + "distribution")
	if err != nil {
		return false
	}
	chosen, _ := choice.Value().(model.Text)
	family, _ := distribution.Lookup(string(chosen))
	return slices.ContainsFunc(family.Parameters, func(p distribution.Parameter) bool {
		return p.Key == name && p.Unit == distribution.LogTime
	})
}

func numberAt(s *model.Scenario, key string) float64 {
	f, err := s.Field(key)
	if err != nil {
		return 0
	}
	x, _ := f.Value().(model.Number)
	return float64(x)
}
