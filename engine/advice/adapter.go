package advice

import (
	"context"

	"overhaul/engine/internal/posterior"
	"overhaul/engine/simulate"
	"overhaul/model"
)

// adapter is all that differs between the studies that can be solved across draws. It wraps a scenario's study.
type adapter interface {
	// unsupported says which of the study's choices rule out advice, as a clause of Withheld. It is "" if none does.
	unsupported() string
	// hasModel reports whether the study still has the model that was fitted, whatever its parameters.
	hasModel(name string) bool
	// under returns a shallow copy of the study, with the life and the effect of a repair that a draw gives.
	under(d posterior.Draw) model.Study

	// surface prices every candidate policy under every draw.
	surface(ctx context.Context, p *problem) (*surface, error)
	// presentPlan is what the scenario says is done today. Its Interval or Cycles is 0 if it does not say.
	presentPlan() Policy
	// presentCostUnder is the cost rate of that plan if a scenario is the true one.
	presentCostUnder(truth *model.Scenario) (float64, error)

	// pinSettings returns the settings under which the study's own engine prices the advice, and does not search.
	pinSettings(s *Solution) ([]model.Setting, error)
	// adopt rewrites the engine's solution as one of the unpinned scenario, with the advice as its optimum and
	// with expected costs.
	adopt(s *Solution)

	// process plays the solution's policy under one truth. The length is in proportion to the mean discounted
	// length of its runs.
	process(s *Solution, truth *model.Scenario) (process simulate.Process, length float64, err error)
	// quantities gives a policy as the values of the Summary's policy.
	quantities(s *Solution, p Policy) []float64
	// addedMembers returns the JSON members whose names depend on the study. The present plan may be nil.
	addedMembers(s *Solution, present *presentJSON) addedJSON
}

// adapterFor returns the adapter of a study, or nil if it cannot be solved across draws.
func adapterFor(study model.Study) adapter {
	switch study := study.(type) {
	case *model.Interval:
		return intervalAdapter{study}
	case *model.Sequential:
		return sequentialAdapter{study}
	}
	return nil
}

// isLifeOf reports whether a life has the distribution, and the number of parts, of a fitted model.
func isLifeOf(life model.Life, name string) bool {
	fitted := posterior.Draw{Model: name}.Life()
	return life.Distribution == fitted.Distribution && len(life.Parts()) == len(fitted.Parts())
}
