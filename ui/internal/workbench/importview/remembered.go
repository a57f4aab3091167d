package importview

import (
	"context"

	"overhaul/model/sheet"
	stored "overhaul/ui/internal/answers"
	"overhaul/ui/internal/workbench/screen"
)

// Remembering returns the use with its answers kept in the user's own store.
func (u Use) Remembering(common *screen.Common, purpose stored.Purpose) Use {
	store, accept := common.Answers, u.Accept
	u.Remembered = func(context.Context) ([]sheet.Answers, error) { return store.For(purpose) }
	u.Accept = func(name string, data []byte, answers sheet.Answers) {
		accept(name, data, answers)
		err := store.Remember(stored.Entry{Purpose: purpose, Answers: answers})
		if err != nil {
			common.ShowError(err)
		}
	}
	return u
}
