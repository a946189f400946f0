package dev.pgfn.baselines.internal;

import dev.pgfn.core.Extension;
import dev.pgfn.core.method.MethodType;
import java.util.List;

/** Registers the methods of this module. */
public final class Baselines implements Extension {
    @Override
    public List<MethodType> methods() {
        return List.of(
                TrajectoryBalance.TYPE,
                TrajectoryBalance.CALIBRATED,
                VarianceBalance.TYPE,
                DetailedBalance.TYPE,
                SubTrajectoryBalance.TYPE,
                AdaptiveTeachers.TYPE,
                ComplementaryExploration.TYPE,
                LocalSearch.TYPE,
                SiblingAugmented.TYPE,
                MetropolisHastings.TYPE,
                MarginalizationModel.TYPE);
    }
}
