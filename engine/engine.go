// Package engine solves any scenario, and gives the numbers, the JSON and the warnings that the command
// line prints. The packages below it hold the mathematics of each study, and the tools that work on all.
package engine

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"overhaul/engine/advice"
	"overhaul/engine/solver"
	"overhaul/model"
)

// Solution is a study's own solution, with what any scenario adds to it: the notes on how the scenario was
// read or edited, and the confidence range of a fitted life.
type Solution struct {
	solver.Solution // the study's own, or an *advice.Solution around it
	Scenario        *model.Scenario
}

// Solve validates a scenario and finds its best policy. A fault in the scenario is a *model.Error. A scenario
// that holds the draws of a fit gets the policy with the least expected regret over them: see package advice.
// Options.Interim is given values of type *Solution.
func Solve(ctx context.Context, s *model.Scenario, options solver.Options) (*Solution, error) {
	study, err := StudyOf(s)
	if err != nil {
		return nil, err
	}
	var own solver.Solution
	if advice.Applies(s) {
		own, err = advice.Solve(ctx, s, study)
	} else {
		own, err = study.Solve(ctx, s, studyOptions(s, options))
	}
	if err != nil {
		return nil, err
	}
	return &Solution{Solution: own, Scenario: s}, nil
}

// Advised returns the advice, if the scenario was solved across the draws of its fit, and otherwise nil.
func (s *Solution) Advised() *advice.Solution {
	advised, _ := s.Solution.(*advice.Solution)
	return advised
}

// Own returns the study's own solution, such as a *sequential.Solution, whether or not it holds advice.
func (s *Solution) Own() solver.Solution {
	advised := s.Advised()
	if advised != nil {
		return advised.Solution
	}
	return s.Solution
}

// studyOptions lets a study deal in its own solutions, while the caller deals in this package's.
func studyOptions(s *model.Scenario, options solver.Options) solver.Options {
	previous, ours := options.Previous.(*Solution)
	if ours {
		options.Previous = nil
		if previous != nil {
			options.Previous = previous.Own()
		}
	}
	interim := options.Interim
	if interim != nil {
		options.Interim = func(own solver.Solution) { interim(&Solution{Solution: own, Scenario: s}) }
	}
	return options
}

// Warnings are the study's, then the scenario's notes, then the caveat of its fit.
func (s *Solution) Warnings() []string {
	warnings := slices.Concat(s.Solution.Warnings(), s.Scenario.Notes())
	if s.Scenario.Fit.Note != "" && s.Fitted() {
		warnings = append(warnings, s.Scenario.Fit.Note)
	}
	withheld := advice.Withheld(s.Scenario)
	if withheld != "" {
		warnings = append(warnings, withheld)
	}
	return warnings
}

// Result is the study's JSON object. If the scenario is Fitted, the member "doubt" holds its ConfidenceRange.
func (s *Solution) Result() (json.RawMessage, error) {
	result, err := s.Solution.Result()
	if err != nil || !s.Fitted() {
		return result, err
	}
	confidence, err := s.ConfidenceRange(context.Background())
	if err != nil {
		return nil, err
	}
	member, err := json.Marshal(newConfidenceJSON(confidence))
	if err != nil {
		return nil, err
	}
	members := bytes.TrimSuffix(result, []byte("}"))
	return fmt.Appendf(nil, `%s,"doubt":%s}`, members, member), nil
}
