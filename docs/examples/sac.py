import numpy as np
import oikos
from gymnasium.spaces import Box
from stable_baselines3 import SAC
from stable_baselines3.common.vec_env import VecEnv

economy = oikos.env("ks", {"population.size": 20})


class EachHousehold(VecEnv):
    """Shows SAC each household as one copy of an environment, so that they share a policy."""

    def reset(self):
        return economy.reset()[0]

    def step_async(self, actions):
        self.actions = actions

    def step_wait(self):
        seen, rewards, died, cut, info = economy.step(self.actions)
        infos = [{"terminal_observation": row, "TimeLimit.truncated": end} for row, end in zip(info["final_obs"], cut)]
        return seen if economy.under_way else self.reset(), rewards, died | cut, infos

    close = set_attr = env_method = env_is_wrapped = get_attr = lambda self, *_: [None] * len(economy)


seen = Box(-np.inf, np.inf, (len(economy.observation_names),))
model = SAC("MlpPolicy", EachHousehold(len(economy), seen, Box(0.01, 0.99, (1,))), gamma=0.95, seed=1)
model.learn(total_timesteps=20 * 20_000)


class Trained(oikos.Behaviour):
    def consumption_fraction(self, households):
        return model.predict(households.stack(economy.observation_names), deterministic=True)[0]


graded = oikos.run("ks", {"population.size": 20, "behaviour.kind": "trained"}, plugins=[Trained]).summary["types"][0]
print(f"policy gap {graded['policy_gap']:.1%}, welfare loss {graded['welfare_loss']:.2%}")
