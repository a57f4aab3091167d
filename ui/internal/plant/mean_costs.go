package plant

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/stat"

	"overhaul/model"
	"overhaul/ui/internal/report"
)

// recordedCosts are the costs on record, by the key of the scenario's field that takes their mean.
type recordedCosts map[string][]float64

// means are the settings for the means that are above 0, to so many significant digits.
func (c recordedCosts) means(digits int) (settings []model.Setting) {
	for _, key := range slices.Sorted(maps.Keys(c)) {
		mean := stat.Mean(c[key], nil)
		if mean > 0 {
			settings = append(settings, model.Setting{Key: key, Value: model.Number(report.Significant(mean, digits))})
		}
	}
	return settings
}
