namespace Rhoa.Nano;

/// <summary>Is told now and then that a long fit is still going.</summary>
public interface IPulse
{
    /// <summary>Is called once for each 2,000 layer steps.</summary>
    void Beat();
}
