package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"overhaul/model"
	"overhaul/model/preempt"
)

// Repair is what a repair is taken to do, where histories are read as lives.
type Repair int

// The two extremes of repair.
const (
	AsNew Repair = iota // perfect repair
	AsOld               // minimal repair
)

// Spells splits histories into the runs from one event to the next, as records for Lives. A PM leaves the
// unit as new, and censors the run before it. After a minimal repair the next run enters at the age of the
// failure. Of several events at one age, the first that is listed ends the run.
func Spells(histories []History, repair Repair) []Record {
	var spells []Record
	for _, h := range histories {
		events := slices.Clone(h.Events)
		slices.SortStableFunc(events, byTime)
		events = append(events, Event{Time: h.LastAge(), PM: true})
		renewed := 0.0
		previous := h.Start
		for _, e := range events {
			spell := Record{Entry: previous - renewed, Lower: e.Time - renewed, Upper: e.Time - renewed, Count: 1}
			if e.PM {
				spell.Upper = math.Inf(1)
			}
			if e.Time != previous { // Lives refuses one that lies before the start
				spells = append(spells, spell)
			}
			previous = e.Time
			if e.PM || repair == AsNew {
				renewed = e.Time
			}
		}
	}
	return spells
}

// minRuleFailures is the fewest failures from which LikeliestRule makes a choice.
const minRuleFailures = 3

// ErrFewFailures is the refusal of LikeliestRule when the histories hold under three failures.
var ErrFewFailures = errors.New("that takes 3 failures or more")

// LikeliestRule fits a Weibull life to the Spells of histories under each of some rules of the interval study.
// A failure renews the unit under model.Age and model.Block, and gets a minimal repair under model.Minimal.
// With none named, it tries age and minimal.
//
// It returns the fit with the highest likelihood, or of equals the first. Its Scenario has that rule.
func LikeliestRule(ctx context.Context, histories []History, rules ...string) (*Estimate, error) {
	if len(rules) == 0 {
		rules = []string{model.Age, model.Minimal}
	}
	var best *Estimate
	var firstRefusal error
	for _, rule := range rules {
		if !(model.IntervalPolicy{Rule: rule}).Renews() {
			return nil, fmt.Errorf("found the rule %q; it takes age, block or minimal", rule)
		}
		repair := AsNew
		if rule == model.Minimal {
			repair = AsOld
		}
		spells := Spells(histories, repair)
		if countFailed(spells) < minRuleFailures {
			return nil, ErrFewFailures
		}
		ranking, err := Lives(ctx, spells, nil, weibull.Name)
		if err != nil {
			firstRefusal = cmp.Or(firstRefusal, err)
			continue
		}
		e := ranking.Estimates[0]
		e.rule = rule
		if best == nil || e.LogLikelihood > best.LogLikelihood+1e-6 {
			best = e
		}
	}
	if best == nil {
		return nil, firstRefusal
	}
	return best, preempt.Check(ctx)
}

func countFailed(spells []Record) (n int) {
	for _, spell := range spells {
		if spell.Failed() {
			n++
		}
	}
	return n
}
