import oikos
import supersuit
from stable_baselines3 import PPO
from stable_baselines3.common.utils import set_random_seed

settings = {"population.size": 20, "seed": 1}


def grade(model, names):
    class Trained(oikos.Behaviour):
        def consumption_fraction(self, households):
            return model.predict(households.stack(names), deterministic=True)[0]

    graded = oikos.run("ks", {**settings, "behaviour.kind": "trained"}, plugins=[Trained]).summary["types"][0]
    print(f"policy gap {graded['policy_gap']:.1%}, welfare loss {graded['welfare_loss']:.2%}")


if __name__ == "__main__":
    economy = oikos.parallel_env("ks", settings)
    households = supersuit.pettingzoo_env_to_vec_env_v1(economy)
    copies = supersuit.concat_vec_envs_v1(households, 4, num_cpus=0, base_class="stable_baselines3")
    set_random_seed(1)
    model = PPO("MlpPolicy", copies, gamma=0.95, n_steps=128, batch_size=512, policy_kwargs={"log_std_init": -3})
    grade(model, economy.observation_names)
    model.learn(total_timesteps=4 * 20 * 5_000)
    grade(model, economy.observation_names)
    copies.close()
    economy.close()
