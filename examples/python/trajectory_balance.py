"""Trajectory balance on the hypergrid in PyTorch, with a learned backward policy."""

import pgfn
import torch
from torch import Tensor, nn

run = pgfn.join()
torch.manual_seed(run.seed)
side, axes, width = run.task["side"], run.task["dimensions"], run.settings["width"]


def layer(inputs: int, outputs: int) -> nn.Linear:
    """A layer that starts as pgfn's do."""
    linear = nn.Linear(inputs, outputs)
    nn.init.normal_(linear.weight, std=inputs**-0.5)
    nn.init.zeros_(linear.bias)
    return linear


# The outputs are a step along each axis, the stop, and then a step back along each axis.
network = nn.Sequential(
    layer(axes * side, width), nn.LeakyReLU(), layer(width, width), nn.LeakyReLU(), layer(width, 2 * axes + 1)
)
log_z = nn.Parameter(torch.zeros(()))
optimizer = torch.optim.Adam(
    [{"params": network.parameters()}, {"params": [log_z], "lr": run.settings["logZRate"]}], lr=run.settings["rate"]
)


def roll_out(count: int, epsilon: float, generator: torch.Generator) -> tuple[Tensor, Tensor]:
    """Returns the cells at which the trajectories stop, and each one's log p_F - log p_B."""
    cells = torch.zeros(count, axes, dtype=torch.long)
    log_ratios = torch.zeros(count)
    going = torch.arange(count)
    came_by = None
    while len(going) > 0:
        here = cells[going]
        logits = network(nn.functional.one_hot(here, side).flatten(1).float())
        legal = nn.functional.pad(here < side - 1, (0, 1), value=True)
        forward = logits[:, : axes + 1].masked_fill(~legal, -torch.inf).log_softmax(1)
        explored = (1 - epsilon) * forward.detach().exp() + epsilon * legal / legal.sum(1, keepdim=True)
        actions = torch.multinomial(explored, 1, generator=generator)
        terms = forward.gather(1, actions)
        if came_by is not None:
            backward = logits[:, axes + 1 :].masked_fill(here == 0, -torch.inf).log_softmax(1)
            terms = terms - backward.gather(1, came_by)
        log_ratios = log_ratios.index_add(0, going, terms[:, 0])
        moves = actions[:, 0] < axes
        going, came_by = going[moves], actions[moves]
        cells[going, came_by[:, 0]] += 1
    return cells, log_ratios


def sample(count: int, seed: int) -> tuple[Tensor, Tensor]:
    """What pgfn scores, off the clock."""
    with torch.no_grad():
        return roll_out(count, 0, torch.Generator().manual_seed(seed))


for _ in run.steps(sample):
    cells, log_ratios = roll_out(run.settings["batch"], run.settings["epsilon"], torch.default_generator)
    loss = (log_z + log_ratios - torch.tensor(run.log_rewards(cells))).square().mean()
    optimizer.zero_grad()
    loss.backward()
    optimizer.step()
    run.report(loss=loss.item(), learned_log_z=log_z.item())
