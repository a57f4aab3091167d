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
// under the likelier of renewal and minimal repair and the likeliest account of the PMs, and the mean costs. An
// earlier scenario of that kind keeps its rule and its costs, and the settings overrule both.
func (s Site) fitScenario(
	ctx context.Context, t *target, choices FitChoices,
) (scenario *model.Scenario, basis evidence, err error) {
	var kept []model.Setting
	earlier, err := model.Decode([]byte(t.earlier()))
	if err == nil {
		kept = keptSettings(earlier)
	}
	settings := slices.Concat(kept, choices.Settings)
	posterior, choice, err := s.weigh(ctx, t, settings, choices.RoutineCare)
	if errors.Is(err, fit.ErrNoFailures) {
		err = fmt.Errorf("%w; pool like assets with 'records asset NAME... --class CLASS', "+
			"or attach a scenario of your own", err)
	}
	if err != nil {
		return nil, evidence{}, err
	}
	orders, costed := countCare(t.assets, choice.care)
	choice.orders = orders
	if kept == nil {
		settings = slices.Concat(meanCosts(t.peers, choice.care), meanCosts(t.assets, choice.care), settings)
	} else if costed > 0 && earlier.Fit.Source != "" && earlier.Fit.RoutineCare() != choice.care {
		setsCost := func(setting model.Setting) bool { return setting.Key == "cost.preventive" }
		choice.keptCost = !slices.ContainsFunc(choices.Settings, setsCost)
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
	choice.care.Mark(&scenario.Fit)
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
	basis = evidenceOf(ctx, posterior.Estimate())
	basis.careChoice = choice
	return scenario, basis, nil
}

// weigh returns the posterior of a target's life, and the PMs that it takes as routine care.
func (s Site) weigh(
	ctx context.Context, t *target, settings []model.Setting, care model.RoutineCare,
) (*fit.Posterior, careChoice, error) {
	rule, err := chosenRule(settings)
	if err != nil {
		return nil, careChoice{}, err
	}
	logs := s.workLogs(t.assets)
	peers := s.workLogs(t.peers)
	choice, err := chooseCare(ctx, logs, peers, rule, care)
	if err != nil {
		return nil, careChoice{}, err
	}
	posterior, err := fit.WeighRules(ctx, fit.Histories(logs, choice.care), fit.Histories(peers, choice.care), rule)
	return posterior, choice, err
}

// keptSettings are what a new fit keeps of an earlier scenario, or nil if that has no rule that a fit can take.
func keptSettings(earlier *model.Scenario) (settings []model.Setting) {
	keys := []string{"policy.rule", "cost.failure", "cost.preventive", "cost.discount_rate", "units.currency"}
	for _, field := range earlier.Fields() {
		if slices.Contains(keys, field.Key) {
			settings = append(settings, model.Setting{Key: field.Key, Value: field.Value()})
		}
	}
	rule, err := chosenRule(settings)
	if err != nil || rule == "" {
		return nil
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

// meanCosts are those of the failures and of the planned jobs whose cost is on record. Routine care is no such job.
func meanCosts(assets []*records.Asset, care model.RoutineCare) []model.Setting {
	keys := map[records.Type]string{
		records.CM: "cost.failure", records.PM: "cost.preventive", records.Replacement: "cost.preventive",
	}
	isCare := records.RoutineCareTest(care)
	costs := recordedCosts{}
	for _, a := range assets {
		for i, order := range a.Orders {
			key := keys[order.Type]
			if key != "" && order.Cost.Known && !isCare(&a.Orders[i]) {
				costs[key] = append(costs[key], order.Cost.Value)
			}
		}
	}
	return costs.means(attachedDigits)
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
