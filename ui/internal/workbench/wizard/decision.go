package wizard

import (
	"slices"

	"overhaul/model"
)

// decision is a question that a planner faces, with the study that answers it.
type decision struct {
	study    string
	question string // in a planner's words
	example  string // one line: the kind of equipment that it suits
	// ask puts the decision's questions in order, and makes settings from the answers. It runs again after
	// every answer, so a question may depend on those before it.
	ask func(*interview)
}

// Topic is a study, and the question that it answers.
type Topic struct {
	Study    string
	Question string
}

// Topics returns every study, in the order of the wizard's list. One that is not in the list goes by its name.
func Topics() (topics []Topic) {
	for _, d := range decisions {
		topics = append(topics, Topic{d.study, d.question})
	}
	for _, study := range model.Studies() {
		if !slices.ContainsFunc(decisions, func(d decision) bool { return d.study == study }) {
			topics = append(topics, Topic{study, study})
		}
	}
	return topics
}
