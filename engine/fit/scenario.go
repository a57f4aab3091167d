package fit

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"overhaul/engine/format"
	"overhaul/engine/interval"
	"overhaul/engine/sequential"
	"overhaul/engine/solver"
	"overhaul/model"
)

// ScenarioOptions are the choices of Estimate.Scenario. All may be left out.
type ScenarioOptions struct {
	// Source names the records, in words. With it the scenario's Fit holds the confidence region, and what the
	// study assumes that the fit did not. Without it the scenario holds the fitted values alone.
	Source string
	// Digits is how many significant digits the fitted values keep. 0 means six, more than any records give.
	Digits int
	// Sequential asks Posterior.Scenario for the sequential study, if the histories allow a Kijima model at all.
	Sequential bool
	// Draws is about how many Posterior.Scenario keeps, up to 200. 0 means 200.
	Draws int
}

const defaultDigits = 6

// Scenario returns the study that is nearest to the estimate's model, with the fitted values. Its costs are
// unknown, so no engine solves it until they are set: see model.Scenario.UnknownCosts.
//
// A life leads to the interval study under the rule age, and a power law to the rule minimal. A Kijima model
// leads to the sequential study with the same memory.
func (e *Estimate) Scenario(ctx context.Context, options ScenarioOptions) (*model.Scenario, error) {
	digits := cmp.Or(options.Digits, defaultDigits)
	study, repair := e.study()
	s, err := model.New(study.Name)
	if err != nil {
		return nil, err
	}
	keys := study.FitKeys(0)
	settings := e.lifeSettings(keys.Life, 1, digits)
	settings = append(settings, model.Setting{Key: keys.Repair, Value: model.Text(repair)})
	inputs := e.inputs(keys)
	for _, input := range inputs {
		value := format.Significant(e.Parameters[input.parameter].Value, digits)
		settings = append(settings, model.Setting{Key: input.key, Value: model.Number(value)})
	}
	s, err = s.WithUnknownCosts().With(settings...)
	if err != nil {
		return nil, fmt.Errorf("this fit lies beyond what a study takes: %w", err)
	}
	if options.Source == "" {
		return s, nil
	}
	s.Fit, err = e.region(ctx, s, inputs, digits)
	if err != nil {
		return nil, err
	}
	s.Fit.Source = options.Source
	s.Fit.Note = strings.Join(e.caveats(ctx), " ")
	return s, nil
}

// LifeSettings returns the settings that put the fitted life in place of another, whose keys start with a prefix such
// as "component.2.life.". Its times are multiplied by a factor: 24 turns days into hours.
func (e *Estimate) LifeSettings(prefix string, timeFactor float64) []model.Setting {
	return e.lifeSettings(prefix, timeFactor, defaultDigits)
}

func (e *Estimate) lifeSettings(prefix string, timeFactor float64, digits int) []model.Setting {
	var values []float64
	for _, p := range e.Parameters {
		values = append(values, format.Significant(p.Value, digits))
	}
	settings := []model.Setting{{Key: prefix + "location"}}
	for _, field := range e.LifeAt(values).Rescaled(timeFactor).Fields(prefix) {
		value := field.Value()
		number, isNumber := value.(model.Number)
		if isNumber {
			value = model.Number(format.Significant(float64(number), 12))
		}
		settings = append(settings, model.Setting{Key: field.Key, Value: value})
	}
	return settings
}

func (e *Estimate) isKijima() bool { return e.Model == Kijima1 || e.Model == Kijima2 }

// study returns the nearest study, and the choice for its FitKeys.Repair that treats a stop as the model does.
func (e *Estimate) study() (study solver.Study, repair string) {
	switch {
	case e.isKijima():
		return sequential.Study(), e.Model
	case e.Model == PowerLaw:
		return interval.Study(), model.Minimal
	}
	return interval.Study(), cmp.Or(e.rule, model.Age)
}

// input is a field of a scenario that takes a fitted parameter.
type input struct {
	key       string
	parameter int // its place in Estimate.Parameters
}

// inputs says where each parameter goes. The study has one age factor, which is the PM's if that was fitted.
func (e *Estimate) inputs(keys solver.FitKeys) []input {
	_, hasPMFactor := e.Parameter(PMFactor)
	var inputs []input
	for i, p := range e.Parameters {
		switch {
		case p.Name == RepairFactor && hasPMFactor:
		case p.Name == RepairFactor || p.Name == PMFactor:
			inputs = append(inputs, input{keys.AgeFactor, i})
		default:
			inputs = append(inputs, input{keys.Life + p.Name, i})
		}
	}
	return inputs
}

// region returns the estimate and the edge of its confidence region, kept within what the fields of s allow.
func (e *Estimate) region(ctx context.Context, s *model.Scenario, inputs []input, digits int) (model.Fit, error) {
	edge, err := e.Edge(ctx)
	if err != nil {
		return model.Fit{}, err
	}
	region := model.Fit{Values: make([][]float64, 1+len(edge))}
	for _, input := range inputs {
		field, err := s.Field(input.key)
		if err != nil {
			return model.Fit{}, err
		}
		region.Keys = append(region.Keys, input.key)
		region.Values[0] = append(region.Values[0], format.Significant(e.Parameters[input.parameter].Value, digits))
		for row, values := range edge {
			value := format.Significant(values[input.parameter], digits)
			value = min(max(value, field.Range.Min), field.Range.Max)
			region.Values[row+1] = append(region.Values[row+1], value)
		}
	}
	return region, nil
}

// caveats says what the study assumes that the fit did not.
func (e *Estimate) caveats(ctx context.Context) []string {
	family, isLife := findFamily(e.Model)
	switch {
	case e.isKijima():
		return e.kijimaCaveats()
	case e.Model == PowerLaw && e.hasPMs:
		return []string{"Here a planned stop renews the system, so give it the cost of a replacement: " +
			"the fit takes a PM to do nothing."}
	case isLife && !family.hasShape():
		shape := e.WeibullShape(ctx)
		if shape.Name != "" && shape.High > 1 {
			return []string{"An exponential life assumes no wear, but the records allow some. " +
				"Fit --model weibull to see what that uncertainty may cost."}
		}
	}
	return nil
}

func (e *Estimate) kijimaCaveats() (caveats []string) {
	_, hasPMFactor := e.Parameter(PMFactor)
	if !hasPMFactor {
		caveats = append(caveats, "The records show no PM at work, "+
			"so a PM is taken to restore as much as a repair did.")
	}
	repair, hasRepairFactor := e.Parameter(RepairFactor)
	if hasRepairFactor && repair.Value < 0.995 {
		caveats = append(caveats, fmt.Sprintf("This study takes repairs as minimal, but in the fit one takes off "+
			"%.0f%% of the age, so it overstates failures.", 100*(1-repair.Value)))
	}
	return caveats
}
