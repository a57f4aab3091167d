package fitting

import (
	"context"
	"errors"

	"overhaul/engine/fit"
)

// Histories fits the repair models to event histories. The source names them in the title and in errors.
func Histories(ctx context.Context, source string, histories []fit.History, o Options) (*Outcome, error) {
	return nil, errors.New("histories are not fitted yet")
}
