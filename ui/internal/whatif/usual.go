package whatif

import (
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/advice"
	"overhaul/engine/whatif"
	"overhaul/model"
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
	if _, noCost := whatif.Costs(s, defaultShare); noCost == nil {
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
	hasDraws := advice.Applies(s)
	var keys []string
	for _, f := range s.Fields() {
		isDrawn := hasDraws && (strings.HasPrefix(f.Key, "life.") || slices.Contains(s.Fit.Keys, f.Key))
		if isLifeOrRepair(f) && !isDrawn {
			keys = append(keys, f.Key)
		}
	}
	s, keys, err := withShapes(s, keys)
	if err != nil {
		return nil, nil, err
	}
	return s, rangesOf(s, keys), nil
}

// isLifeOrRepair reports whether a field says how long a unit lasts, or what a PM does to it. The parts of a life
// count by their times alone, which keeps the inputs few enough to tell apart.
func isLifeOrRepair(f model.Field) bool {
	isLife := slices.Contains(strings.Split(f.Key, "."), "life") || strings.HasPrefix(f.Key, "delay")
	switch {
	case f.Hidden:
		return false
	case isLife && strings.Contains(f.Key, ".parts"):
		return f.Unit == model.Time
	}
	repairKeys := []string{"policy.miss_probability", "policy.rollback", "policy.factor"}
	return isLife || strings.HasPrefix(f.Key, "repair.") || slices.Contains(repairKeys, f.Key)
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
		if err != nil || !canVary(f) {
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
func canVary(f model.Field) bool {
	x, _ := f.Value().(model.Number)
	isCosts := f.Kind == model.VectorField && !f.Stochastic
	isAside := strings.HasPrefix(f.Key, "units.") || strings.HasPrefix(f.Key, "present.")
	isNeutral := f.Key == "repair.hazard_factor" && x == 1 // a PM that does no harm
	return (x != 0 || isCosts) && !f.Hidden && !isAside && !isNeutral
}

// rangeOf returns the range of one field: a share either way, or LOW:HIGH.
func rangeOf(s *model.Scenario, f model.Field) string {
	x, _ := f.Value().(model.Number)
	percent := usualPercent
	prefix := f.Key[:strings.LastIndex(f.Key, ".")+1]
	switch strings.TrimPrefix(f.Key, prefix) {
	case "mu": // the logarithm of the median: ln 1.25 = 0.223
		if f.List == "" {
			return (x - 0.223).String() + ":" + (x + 0.223).String()
		}
		percent = min(percent, 22.3/max(float64(x), -float64(x)))
	case "typical", "earliest": // the two ranges must not meet
		typical, earliest := numberAt(s, prefix+"typical"), numberAt(s, prefix+"earliest")
		percent = min(percent, 70*(typical-earliest)/(typical+earliest))
	}
	return fmt.Sprintf("%.2g%%", percent)
}

func numberAt(s *model.Scenario, key string) float64 {
	f, err := s.Field(key)
	if err != nil {
		return 0
	}
	x, _ := f.Value().(model.Number)
	return float64(x)
}
