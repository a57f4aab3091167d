package plant

import (
	"context"
	"fmt"
	"slices"

	"overhaul/engine/fit"
	"overhaul/engine/plan"
	"overhaul/model"
	"overhaul/model/records"
	"overhaul/ui/internal/report"
)

// sureOfCare is the probability under which a fit says that the records leave open what the PMs do.
const sureOfCare = 0.7

// careChoice is which PMs a fit takes as routine care.
type careChoice struct {
	care        model.RoutineCare
	given       bool // by the user
	probability float64
	orders      int  // the target's own
	keptCost    bool // the cost of a planned job is that of an earlier fit, whose mean may have held such orders
}

// chooseCare weighs the accounts of the PMs, unless one is given.
func chooseCare(
	ctx context.Context, logs, peers []fit.WorkLog, rule string, given model.RoutineCare,
) (careChoice, error) {
	if given != "" {
		return careChoice{care: given, given: true, probability: 1}, nil
	}
	care, probability, err := fit.WeighCare(ctx, logs, peers, rule)
	return careChoice{care: care, probability: probability}, err
}

// countCare counts the orders that are routine care, and those of them that have a cost.
func countCare(assets []*records.Asset, care model.RoutineCare) (orders, costed int) {
	isCare := records.RoutineCareTest(care)
	for _, a := range assets {
		for i := range a.Orders {
			if !isCare(&a.Orders[i]) {
				continue
			}
			orders++
			if a.Orders[i].Cost.Known {
				costed++
			}
		}
	}
	return orders, costed
}

// careWords names the PMs that are routine care, as the subject of a sentence.
var careWords = map[model.RoutineCare]string{
	model.DescribedCare: "PMs described as routine care, such as greasing,",
	model.MostCare:      "PMs not described as a replacement",
	model.AllCare:       "all PMs",
}

// careSentences says which targets' PMs the fits took as routine care. It is empty, or ends with a space.
func careSentences(done []*target) (text string) {
	for _, care := range model.RoutineCares()[1:] {
		var names []string
		orders := 0
		for _, t := range done {
			if t.basis.care == care && t.basis.orders > 0 {
				names = append(names, t.name())
				orders += t.basis.orders
			}
		}
		if names != nil {
			text += fmt.Sprintf("On %s, %s are taken to leave a unit's age as it is (%s). ",
				report.Some(names), careWords[care], report.Count(orders, "order"))
		}
	}
	return text
}

// careWarnings says where what the PMs do is unsure or rests on the failures alone, and how to overrule it.
func (s Site) careWarnings(done []*target) (warnings []string) {
	warn := func(format, flags string, applies func(careChoice) bool) {
		those := slices.DeleteFunc(slices.Clone(done), func(t *target) bool {
			return !t.basis.fitted || !applies(t.basis.careChoice)
		})
		if len(those) > 0 {
			command := s.suggest("records attach --fit %s %s", those[0].flag(), flags)
			warnings = append(warnings, fmt.Sprintf(format, report.Some(report.ListOf(those, (*target).name)))+command)
		}
	}
	warn("Only the failures of %s, and no description, show that those PMs renew nothing. If they do renew, run: ",
		"--routine-care described", func(c careChoice) bool { return c.care.Covers(model.MostCare) && !c.given })
	warn("The records of %s leave it open which PMs renew the unit. If only a replacement does, run: ",
		"--routine-care most",
		func(c careChoice) bool { return !c.care.Covers(model.MostCare) && c.probability < sureOfCare })
	warn("The cost of a planned job on %s is kept from the earlier fit, and may be a mean over routine care too. "+
		"Give that of a renewal with: ", "--set cost.preventive=AMOUNT",
		func(c careChoice) bool { return c.keptCost })
	return warnings
}

// routineCareWarnings says how the plan counts the age of the assets whose fit took some PMs as routine care.
func (p *Planned) routineCareWarnings() (warnings []string) {
	for _, care := range model.RoutineCares()[1:] {
		names := p.names(func(a *plan.Outlook) bool { return a.RoutineCare == care })
		if names != nil {
			warnings = append(warnings, fmt.Sprintf("On %s, %s leave the age as it is, as in the fit. "+
				"Log work that renews a unit as a replacement.", report.Some(names), careWords[care]))
		}
	}
	return warnings
}

// describedCareWarning is for a general fit, which treats all PMs alike.
func (s Site) describedCareWarning(assets []*records.Asset) []string {
	orders, _ := countCare(assets, model.DescribedCare)
	if orders == 0 {
		return nil
	}
	return []string{fmt.Sprintf("This fit treats all PMs alike, though %s routine care, such as greasing. "+
		"To tell them apart, use: %s", report.Count(orders, "PM")+report.Agree(orders, " names", " name"),
		s.suggest("records attach --fit"))}
}
