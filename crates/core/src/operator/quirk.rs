//! The ways in which the operators of other codes depart from the lab's. A check imitates them.

/// Some are choices that a textbook allows, and some are mistakes. An operator ignores those that it has no
/// part for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quirk {
    /// The face by which the wave enters has this factor on its dissipation, in place of 1.
    InflowDamping(f64),
    /// Where the wave leaves the domain, the outer value is the inner one.
    FreeOutflow,
    /// The α of Lax and Friedrichs is the greatest speed of each stage, and not that of the initial condition.
    RenewedDissipation,
    /// The limiter looks at the slope c₁ alone, and not at the values at a cell's ends.
    SlopeTest,
    /// For the limiter, each end cell is its own neighbour.
    FlatEnds,
    /// All the stages of a step take the boundary values of its start.
    FrozenBoundary,
    /// All the stages of a step take the source of its start.
    FrozenSource,
    /// The dissipation of the numerical flux has the wrong sign.
    ReversedDissipation,
    /// The volume integral has this factor too many.
    VolumeFactor(f64),
    /// The numerical fluxes have this factor too many.
    FaceFactor(f64),
    /// The source has this factor too many.
    SourceFactor(f64),
    /// An alternating flux, as LDG has too, takes each of its values from the other side.
    Mirrored,
    /// The penalty at an end that is not joined has this factor.
    EndPenaltyFactor(f64),
    /// Two waves obey P_t = a v_x and v_t = a P_x.
    ReversedSpeed,
    /// The penalty has the wrong sign.
    ReversedPenalty,
    /// The diffusive terms have this factor too many.
    ViscosityFactor(f64),
    /// The diffusive flux through the two ends lacks its factor ν.
    InviscidEnds,
    /// The diffusive terms take the inner value at the left end, or if this is false, at the right end.
    UnsetEnd(bool),
}
