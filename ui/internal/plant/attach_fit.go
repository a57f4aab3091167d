package plant

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"overhaul/engine/fit"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// attachedDigits is how many significant digits an attached scenario keeps of a fitted life or a mean cost.
const attachedDigits = 5

// MissingCosts are the keys of the costs that a fit needs, and that the records do not give.
type MissingCosts []string

func (m MissingCosts) Error() string {
	return "the records lack the costs; add --set " + strings.Join(m, "=AMOUNT --set ") + "=AMOUNT"
}

// attachedDraws is how many draws of the life an attached scenario keeps. A plan reads and prices them all.
const attachedDraws = 60

// fitScenario makes an interval scenario from a target's records and those of its peers: draws of a Weibull life,
// under the likelier of renewal and minimal repair, and the mean costs. An earlier scenario of that kind keeps
// its rule and its costs, and the settings overrule both.
func (s Site) fitScenario(
	ctx context.Context, t *target, settings []model.Setting,
) (scenario *model.Scenario, basis evidence, err error) {
	kept := keptSettings(t.earlier())
	if kept == nil {
		kept = append(meanCosts(t.peers), meanCosts(t.assets)...)
	}
	settings = slices.Concat(kept, settings)
	rule, err := chosenRule(settings)
	if err != nil {
		return nil, evidence{}, err
	}
	posterior, err := fit.WeighRules(ctx, s.histories(t.assets), s.histories(t.peers), rule)
	if errors.Is(err, fit.ErrNoFailures) {
		err = fmt.Errorf("%w; pool like assets with 'records asset NAME... --class CLASS', "+
			"or attach a scenario of your own", err)
	}
	if err != nil {
		return nil, evidence{}, err
	}
	source := report.Count(int(posterior.Failures), "failure")
	if len(t.peers) > 0 {
		source += " and the class " + t.peers[0].Class
	}
	options := fit.ScenarioOptions{Source: source, Digits: attachedDigits, Draws: attachedDraws}
	scenario, err = posterior.Scenario(ctx, options)
	if err != nil {
		return nil, evidence{}, err
	}
	scenario.Title = t.name() + ", fitted to " + source
	scenario.Units.Time = "hour"
	scenario, err = scenario.With(settings...)
	if err != nil {
		return nil, evidence{}, err
	}
	missing := scenario.UnknownCosts()
	if missing != nil {
		slices.Sort(missing)
		return nil, evidence{}, MissingCosts(missing)
	}
	return scenario, evidenceOf(ctx, posterior.Estimate()), nil
}

// keptSettings are what a new fit keeps of an earlier scenario, or nil if that is of another kind.
func keptSettings(earlier string) (settings []model.Setting) {
	old, err := model.Decode([]byte(earlier))
	if err != nil {
		return nil
	}
	interval, ok := old.Study.(*model.Interval)
	if !ok || !interval.Policy.Renews() {
		return nil
	}
	keys := []string{"policy.rule", "cost.failure", "cost.preventive", "cost.discount_rate", "units.currency"}
	for _, field := range old.Fields() {
		if slices.Contains(keys, field.Key) {
			settings = append(settings, model.Setting{Key: field.Key, Value: field.Value()})
		}
	}
	return settings
}

// chosenRule returns the last rule among the settings, or "" if the fit is to choose.
func chosenRule(settings []model.Setting) (chosen string, err error) {
	for _, setting := range settings {
		rule, ok := setting.Value.(model.Text)
		if !ok || setting.Key != "policy.rule" {
			continue
		}
		if !(model.IntervalPolicy{Rule: string(rule)}).Renews() {
			return "", errors.New("policy.rule takes age, block or minimal here; " +
				"for imperfect PM, use 'overhaul fit --scenario' and attach that file")
		}
		chosen = string(rule)
	}
	return chosen, nil
}

// meanCosts are those of the failures and of the planned jobs whose cost is on record.
func meanCosts(assets []*records.Asset) (settings []model.Setting) {
	add := func(key string, types ...records.Type) {
		var sum, count float64
		for _, a := range assets {
			for _, order := range a.Orders {
				if order.Cost.Known && slices.Contains(types, order.Type) {
					sum += order.Cost.Value
					count++
				}
			}
		}
		if sum > 0 {
			mean := report.Significant(sum/count, attachedDigits)
			settings = append(settings, model.Setting{Key: key, Value: model.Number(mean)})
		}
	}
	add("cost.failure", records.CM)
	add("cost.preventive", records.PM, records.Replacement)
	return settings
}

// findPeers gives each target that is one asset of a class the other assets of that class, to borrow from.
func (s Site) findPeers(ctx context.Context, file records.File, targets []*target) error {
	classes := map[string][]*records.Asset{}
	for _, t := range targets {
		class := t.assets[0].Class
		if t.Asset == "" || class == "" {
			continue
		}
		if classes[class] == nil {
			members, err := file.Assets(ctx, records.Selection{Class: class, Until: s.Now})
			if err != nil {
				return err
			}
			classes[class] = members
		}
		isItself := func(a *records.Asset) bool { return a.Name == t.Asset }
		t.peers = slices.DeleteFunc(slices.Clone(classes[class]), isItself)
	}
	return nil
}
