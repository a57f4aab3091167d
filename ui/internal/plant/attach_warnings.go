package plant

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model/records"
	"overhaul/ui/internal/fitting"
	"overhaul/ui/internal/report"
)

// evidence is what a fitted scenario rests on. It is zero for a scenario that was given.
type evidence struct {
	fitted   bool
	failures int
	bounds   string // of the Weibull shape
	unproven bool   // it suggests wear without proving it
	rough    bool   // otherwise, it has few failures
	careChoice
}

func evidenceOf(ctx context.Context, e *fit.Estimate) evidence {
	shape := e.WeibullShape(ctx)
	basis := evidence{fitted: true, failures: int(e.Failures)}
	if shape.Name == "" {
		return basis
	}
	basis.bounds = fmt.Sprintf("shape %s to %s", report.Digits(shape.Low, 2), report.Digits(shape.High, 2))
	basis.unproven = shape.Value > 1 && fit.WearOf(shape) == fit.WearUnproven
	basis.rough = !basis.unproven && e.Failures < fitting.FewFailures
	return basis
}

// fitWarnings gives each warning about the fits once, with the targets that it applies to.
func (s Site) fitWarnings(done []*target) []string {
	var fitted []*records.Asset
	var unproven, rough []*target
	for _, t := range done {
		if t.basis.fitted {
			fitted = append(fitted, t.assets...)
		}
		if t.basis.unproven {
			unproven = append(unproven, t)
		}
		if t.basis.rough {
			rough = append(rough, t)
		}
	}
	warnings := s.careWarnings(done)
	if len(unproven) > 0 {
		warnings = append(warnings, "Wear is not proven for "+withEvidence(unproven)+", so the advice hedges.")
	}
	if len(rough) > 0 {
		warnings = append(warnings, "With so few failures, the fit is rough for "+withEvidence(rough)+".")
	}
	return append(warnings, s.missingInstalls(fitted)...)
}

// withEvidence names targets with their failures, and a single one with its shape too.
func withEvidence(targets []*target) string {
	return report.Some(report.ListOf(targets, func(t *target) string {
		facts := report.Count(t.basis.failures, "failure")
		if len(targets) == 1 {
			facts += ", " + t.basis.bounds
		}
		return fmt.Sprintf("%s (%s)", t.name(), facts)
	}))
}

// poolingAdvice says how to give a class to assets that have too few failures to stand alone, if there are several.
// It is empty, or ends with a space.
func (s Site) poolingAdvice(all []*target) string {
	var names []string
	for _, t := range all {
		few := t.basis.fitted && t.basis.failures < fitting.FewFailures || errors.Is(t.fault, fit.ErrNoFailures)
		if few && t.assets[0].Class == "" {
			names = append(names, t.name())
		}
	}
	if len(names) < 2 {
		return ""
	}
	steps := []string{
		s.suggest("records asset NAME... --class CLASS"),
		s.suggest("records attach --none --asset NAME --asset NAME"),
		s.suggest("records attach --fit"),
	}
	return fmt.Sprintf("%s have no class, so each stands alone on few failures, and its dates may be years out. "+
		"A class pools the records of like assets: give one, take off their own scenarios and fit again, with '%s'. ",
		report.Count(len(names), "asset"), strings.Join(steps, "', '"))
}
