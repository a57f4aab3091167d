package fitting

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"overhaul/engine"
	"overhaul/engine/fit"
	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/model"
)

func sets(settings []model.Setting, key string) bool {
	return slices.ContainsFunc(settings, func(s model.Setting) bool { return s.Key == key })
}

func setsUnder(settings []model.Setting, prefix string) bool {
	return slices.ContainsFunc(settings, func(s model.Setting) bool { return strings.HasPrefix(s.Key, prefix) })
}

// A fit leads to one of two studies, which name their costs differently.
var (
	intervalKeys   = interval.Study().FitKeys(0)
	sequentialKeys = sequential.Study().FitKeys(0)
)

// asksForSequential reports whether the settings are those of the sequential study: they say what a PM does, or give
// all the costs that it needs and the interval study does not.
func asksForSequential(settings []model.Setting) bool {
	setsEffect := slices.ContainsFunc(sequential.Study().Inputs.PMEffects, func(key string) bool {
		return setsUnder(settings, key+".")
	})
	lacksCost := slices.ContainsFunc(sequentialKeys.Costs, func(key string) bool {
		return !slices.Contains(intervalKeys.Costs, key) && !sets(settings, key)
	})
	return setsEffect || !lacksCost
}

// suitCosts renames the cost of a failure for the study that the fit led to, which the user could not know beforehand.
// Where the records hold no PM, the one planned job that was priced is taken for the replacement too.
func (o *Outcome) suitCosts(settings []model.Setting) ([]model.Setting, error) {
	study, err := engine.StudyOf(o.Scenario)
	if err != nil || study.FitKeys == nil {
		return settings, err
	}
	own := study.FitKeys(0)
	plansPMs := own.AgeFactor != ""
	other := sequentialKeys
	if plansPMs {
		other = intervalKeys
	}
	pricesOneJob := plansPMs && !o.hasPMs && sets(settings, other.FailureCost) && !sets(settings, own.ReplacementCost)
	var suited []model.Setting
	for _, setting := range settings {
		if setting.Key == other.FailureCost {
			setting.Key = own.FailureCost
		}
		suited = append(suited, setting)
		if pricesOneJob && setting.Key == other.ReplacementCost {
			suited = append(suited, model.Setting{Key: own.ReplacementCost, Value: setting.Value})
			o.Report.Warnings = append(o.Report.Warnings, "The planned job is taken to renew the system. "+
				"If it only services it, also --set "+own.ReplacementCost+".")
		}
	}
	return suited, nil
}

// ParseFix reads shape=VALUE, for Options.Shape.
func ParseFix(text string) (float64, error) {
	key, value, _ := strings.Cut(text, "=")
	key = strings.TrimPrefix(strings.TrimSpace(key), "life.")
	shape, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	if key != "shape" || err != nil || !(shape > 0) {
		return 0, fmt.Errorf("takes shape=VALUE, with a number above 0; found %q", text)
	}
	return shape, nil
}

// knownShape is the shape to fix, or 0. A setting of the shape alone fixes it too, so that the scale is fitted to it.
func (o Options) knownShape() float64 {
	shape := o.Shape
	hasShape := o.Model == "" || o.Model == allLives || slices.Contains(fit.ShapedDistributions(), o.Model)
	if shape != 0 || !hasShape || sets(o.Settings, "life.scale") || sets(o.Settings, "life.distribution") {
		return shape
	}
	for _, setting := range o.Settings {
		value, isNumber := setting.Value.(model.Number)
		if isNumber && setting.Key == "life.shape" {
			shape = float64(value)
		}
	}
	return shape
}
