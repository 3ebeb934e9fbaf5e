<?php

declare(strict_types=1);

namespace Pharox\Bench;

use Symfony\Bundle\FrameworkBundle\FrameworkBundle;
use Symfony\Bundle\FrameworkBundle\Kernel\MicroKernelTrait;
use Symfony\Bundle\TwigBundle\TwigBundle;
use Symfony\Component\DependencyInjection\Loader\Configurator\ContainerConfigurator;
use Symfony\Component\HttpFoundation\Response;
use Symfony\Component\HttpKernel\Kernel;
use Symfony\Component\Routing\Loader\Configurator\RoutingConfigurator;
use Twig\Environment;

final class Shop extends Kernel
{
    use MicroKernelTrait;

    public function shelf(int $number, Environment $twig): Response
    {
        return new Response($twig->render('shelf.html.twig', ['number' => $number, 'goods' => range('a', 't')]));
    }

    public function registerBundles(): iterable
    {
        yield new FrameworkBundle();
        yield new TwigBundle();
    }

    public function getProjectDir(): string
    {
        return __DIR__;
    }

    /** Each server has its own. */
    public function getCacheDir(): string
    {
        return sys_get_temp_dir() . '/cache';
    }

    public function getLogDir(): string
    {
        return $this->getCacheDir();
    }

    protected function configureContainer(ContainerConfigurator $container): void
    {
        $container->extension('framework', ['secret' => 'unused', 'router' => ['utf8' => true]]);
    }

    protected function configureRoutes(RoutingConfigurator $routes): void
    {
        $routes->add('shelf', '/shelves/{number}')->controller([$this, 'shelf']);
    }
}
